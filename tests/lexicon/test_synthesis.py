import pytest
from support import shared

from gatn import GatnError, verbize, wrdize
from gatn.lexicon.articles import indefinite_article


def pairs(text):
    return [tuple(pair.strip().split(":")) for pair in text.split(",")]


@pytest.mark.parametrize(
    ("noun", "plural"),
    pairs("""dish:dishes, roof:roofs, knife:knives, ox:oxen, quiz:quizzes, person:people,
        sheep:sheep, analysis:analyses, bus:buses, news:news, wumpus:wumpuses, this:these,
        zorby:zorbies, moonchild:moonchildren, human:humans, Dog:Dogs, WIFE:WIVES,
        field mouse:field mice, brother-in-law:brothers-in-law"""),
)
def test_plurals(noun, plural):
    assert (wrdize("sing", noun), wrdize("pl", noun)) == (noun, plural)


@pytest.mark.parametrize(
    ("verb", "past", "participle", "gerund"),
    pairs("""stop:stopped:stopped:stopping, prefer:preferred:preferred:preferring,
        visit:visited:visited:visiting, blog:blogged:blogged:blogging, dye:dyed:dyed:dyeing,
        die:died:died:dying, agree:agreed:agreed:agreeing, stay:stayed:stayed:staying,
        show:showed:shown:showing, wake:woke:woken:waking, outswim:outswam:outswum:outswimming,
        babysit:babysat:babysat:babysitting, give up:gave up:given up:giving up,
        glorp:glorped:glorped:glorping, snib:snibbed:snibbed:snibbing"""),
)
def test_principal_parts(verb, past, participle, gerund):
    assert verbize("sing", "past", "act", verb) == [past]
    assert verbize("sing", "pres", "act", verb, perfect=True) == ["has", participle]
    assert verbize("pl", "pres", "act", verb, progressive=True) == ["are", gerund]


@pytest.mark.parametrize(
    ("arguments", "options", "group"),
    [
        ("sing pres act have", {}, "has"),
        ("sing pres act have", {"person": 1}, "have"),
        ("pl past act be", {"person": 1}, "were"),
        ("sing pres act be", {"person": 1}, "am"),
        ("sing past act be", {"person": 2}, "were"),
        ("sing pres act be", {"negated": True}, "is not"),
        ("sing pres act be", {"perfect": True}, "has been"),
        ("sing futr act be", {}, "will be"),
        ("sing pres act have", {"negated": True}, "does not have"),
        ("pl pres act see", {"negated": True}, "do not see"),
        ("sing past act see", {"negated": True}, "did not see"),
        ("sing past pass SEE", {"negated": True}, "WAS NOT SEEN"),
        ("sing futr pass see", {"perfect": True, "progressive": True}, "will have been being seen"),
        ("sing pres act see", {"modal": "may", "negated": True}, "may not see"),
        ("sing past act see", {"modal": "can"}, "could see"),
        ("sing pres pass see", {"modal": "ought", "negated": True}, "ought not to be seen"),
    ],
)
def test_verb_groups(arguments, options, group):
    assert verbize(*arguments.split(), **options) == group.split()


@pytest.mark.parametrize("arguments", [("two", "past", "act", "go"), ("pl", "past", "act", "")])
def test_a_bad_argument_is_refused(arguments):
    with pytest.raises(GatnError):
        verbize(*arguments)


@pytest.mark.parametrize(
    "phrase",
    """an hour, a university, a ewe, an SSL link, a YAML file, an extremely old cat, a URL,
    an MRI, a NASA probe, an X-ray, a one-way street, an unimportant one, an 8, an 11,
    a 110, an HOUR, an UMBRELLA, a UNICORN, a FOX, a STRONG OX, an éclair, a house""".split(","),
)
def test_a_or_an_goes_by_sound(phrase):
    article, words = phrase.split(None, 1)
    assert indefinite_article(words) == article


def test_accuracy_on_sigmorphon_verbs():
    requests = {
        "V;PST": ("past", {}),
        "V;3;SG;PRS": ("pres", {}),
        "V;V.PTCP;PST": ("pres", {"perfect": True}),
        "V;V.PTCP;PRS": ("pres", {"progressive": True}),
    }
    rows = [row.split("\t") for row in shared("data/verbs.tsv").read_text("utf-8").splitlines()]
    right = [
        verbize("sing", requests[tag][0], "act", lemma, **requests[tag][1])[-1] == form
        for lemma, form, tag in rows
        if tag in requests
    ]
    print(f"{sum(right)} of {len(right)} forms are right")
    assert sum(right) / len(right) >= 0.95
