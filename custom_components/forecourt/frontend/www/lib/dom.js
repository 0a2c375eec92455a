// Describes a page as plain objects, and changes only the nodes that differ, so that
// focus and typed text outlast updates. Strings become text nodes, never markup.

/** @type {WeakMap<Node, Map<string, {node: ChildNode, shown: VNode | string}>>} */
const rendered = new WeakMap();

/**
 * Describe an element. `tag` may carry classes, as in `button.primary`. Props are
 * attributes, except `key` (its identity in a list) and `on…` (event handlers).
 * @param {string} tag
 * @param {Record<string, unknown> | null} [props]
 * @param {Child[]} children
 * @returns {VNode}
 */
export function h(tag, props, ...children) {
  const [name = "div", ...classes] = tag.split(".");
  const all = [...classes, props?.class].filter(Boolean).join(" ");
  return { tag: name, props: { ...props, class: all || null }, children };
}

/**
 * Make an element's children match their description.
 * @param {Element | ShadowRoot} parent
 * @param {Child[]} children
 */
export function patch(parent, children) {
  const before = rendered.get(parent) ?? new Map();
  const wanted = new Map(flatten(children, ""));
  for (const [key, { node }] of before) {
    if (!wanted.has(key)) node.remove();
  }
  const after = new Map();
  let next = parent.firstChild;
  for (const [key, child] of wanted) {
    const old = before.get(key);
    const node = old?.node ?? create(child);
    if (old?.shown !== child) update(node, old?.shown, child);
    if (node === next) next = node.nextSibling;
    else parent.insertBefore(node, next);
    after.set(key, { node, shown: child });
  }
  rendered.set(parent, after);
}

/**
 * Name each child by its place, so that one that comes or goes moves no other.
 * @param {Child[]} children
 * @param {string} path
 * @returns {[string, VNode | string][]}
 */
function flatten(children, path) {
  return children.flatMap((child, index) => {
    if (Array.isArray(child)) return flatten(child, `${path}${index}.`);
    if (!child) return [];
    if (typeof child === "string") return [[`${path}${index}`, child]];
    return [[`${path}${child.props.key ?? index}:${child.tag}`, child]];
  });
}

/** @param {VNode | string} child */
function create(child) {
  return typeof child === "string"
    ? document.createTextNode("")
    : document.createElement(child.tag);
}

/**
 * @param {Element} element
 * @param {VNode | undefined} old
 * @param {VNode | string} child
 */
function update(element, old, child) {
  if (typeof child === "string") {
    element.nodeValue = child;
    return;
  }
  for (const name of Object.keys({ ...old?.props, ...child.props })) {
    const value = child.props[name];
    if (name === "key" || value === old?.props[name]) continue;
    if (name.startsWith("on")) Reflect.set(element, name, value ?? null);
    else if (name.startsWith("aria-") && typeof value === "boolean") {
      element.setAttribute(name, String(value));
    } else if (value === false || value === null || value === undefined) {
      element.removeAttribute(name);
    } else element.setAttribute(name, value === true ? "" : String(value));
  }
  patch(element, child.children);
}

/**
 * @param {unknown[]} first
 * @param {unknown[]} second
 */
export function same(first, second) {
  return first.length === second.length && first.every((x, i) => x === second[i]);
}

/** @param {TemplateStringsArray} parts */
export function css(parts) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(parts.join(""));
  return sheet;
}
