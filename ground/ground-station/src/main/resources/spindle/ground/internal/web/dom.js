// Builds and updates the page. Whatever comes from outside goes in as a text node, never as markup.

const STATUS_TONES = { done: "good", failed: "bad", refused: "bad", unanswered: "warn", unknown: "warn", expired: "warn" };

export const $ = (id) => document.getElementById(id);

/** Makes an element: h("p.dim", {title: "x"}, "text", child). Children that are null or false are left out. */
export function h(name, ...rest) {
  const [tag, ...classes] = name.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes.filter(Boolean));
  if (rest[0]?.constructor === Object) {
    for (const [key, value] of Object.entries(rest.shift())) {
      if (value != null) setAttribute(element, key, value);
    }
  }
  element.append(...present(rest));
  return element;
}

/** Makes an element's children like these, changing only what differs, so that clicks and selections survive. */
export function show(parent, ...children) {
  const wanted = present(children).map((child) => (child instanceof Node ? child : new Text(child)));
  wanted.forEach((fresh, i) => {
    const old = parent.childNodes[i];
    if (!old) parent.append(fresh);
    else if (old.isEqualNode(fresh)) return;
    else if (old.nodeName !== fresh.nodeName || fresh instanceof Text) old.replaceWith(fresh);
    else {
      old.getAttributeNames().filter((key) => !fresh.hasAttribute(key)).forEach((key) => old.removeAttribute(key));
      for (const { name, value } of fresh.attributes) setAttribute(old, name, value);
      show(old, ...fresh.childNodes);
    }
  });
  while (parent.childNodes.length > wanted.length) parent.lastChild.remove();
}

/** Calls back with the value of data-NAME, whenever an element that has it is clicked. */
export function onClick(name, action) {
  document.addEventListener("click", (event) => {
    const target = event.target.closest(`[data-${name}]`);
    if (target) action(target.dataset[name]);
  });
}

/** Makes a button switch between pressed and not, and returns a function that says which it is. */
export function onToggle(id, action) {
  const pressed = () => $(id).getAttribute("aria-pressed") === "true";
  $(id).addEventListener("click", () => {
    $(id).setAttribute("aria-pressed", !pressed());
    action();
  });
  return pressed;
}

/** Shows something in an element, which is hidden while there is nothing to show. */
export function say(id, content) {
  $(id).hidden = !content;
  show($(id), content || null);
}

/** Returns a promise's result. If it fails, this tells the operator why and returns undefined. */
export async function orTell(promise) {
  $("trouble").hidden = true;
  try {
    return await promise;
  } catch (error) {
    show($("trouble-text"), `That did not work: ${error.message}.`);
    $("trouble").hidden = false;
    return undefined;
  }
}
addEventListener("hashchange", () => ($("trouble").hidden = true));
$("trouble-close").addEventListener("click", () => ($("trouble").hidden = true));

/** Has the browser save a file. */
export function save(blob, name) {
  const link = h("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

export const tag = (word, tone) => h(`span.tag.${tone}`, word);

/** Shows how far a command or a transfer has got. */
export const status = (word) => tag(word, STATUS_TONES[word] ?? "dim");

export const figure = (name, value, tone = "") => h("div", h("dt", name), h(`dd.${tone}`, value));

export const table = (heads, rows) =>
  h("table", h("thead", h("tr", heads.map((head) => h("th", head)))),
    h("tbody", rows.map((cells) => h("tr", cells.map((cell) => h("td", cell))))));

function present(children) {
  return children.flat(Infinity).filter((child) => child != null && child !== false);
}

// The content security policy forbids the style attribute, though not the style object.
function setAttribute(element, key, value) {
  if (key === "style") element.style.cssText = value;
  else element.setAttribute(key, value);
}
