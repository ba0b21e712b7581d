// What the views share. Users' words enter the page only as text nodes, through `element`.

export const $ = (id) => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(Boolean));
  return made;
}

export const button = (text, onclick, className = "link") =>
  element("button", { type: "button", className, onclick }, text);

/** A route's result. A failure is thrown as the server describes it: {message, file, line, ...}. */
export async function api(route, body) {
  const post = { method: "POST", headers: { "Content-Type": "application/json" } };
  let response, result;
  try {
    response = await fetch(`/api/${route}`, body && { ...post, body: JSON.stringify(body) });
    result = await response.json();
  } catch {
    throw { message: "The server did not answer. Is gatn serve still running?" };
  }
  if (!response.ok) throw result.error;
  return result;
}

/** The same function, except that a call which is overtaken by a later one never settles. */
export function latestOnly(work) {
  let latest = 0;
  return (...given) => {
    const mine = ++latest;
    return new Promise((resolve, reject) =>
      work(...given).then(
        (value) => mine === latest && resolve(value),
        (error) => mine === latest && reject(error),
      ),
    );
  };
}

export function placed(error) {
  const place = error.file ? `${error.file}:${error.line}:${error.column}: ` : "";
  return place + error.message;
}
