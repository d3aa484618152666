/**
 * @param {string} selector
 * @param {ParentNode} [parent]
 * @returns {HTMLElement}
 */
export function find(selector, parent = document) {
  const element = parent.querySelector(selector);
  if (element instanceof HTMLElement) return element;
  throw new Error(`The page has no ${selector}.`);
}

/**
 * Adds a copy of a template's element to a parent.
 * @param {string} template
 * @param {string} parent
 * @returns {HTMLElement}
 */
export function append(template, parent) {
  const { content } = /** @type {HTMLTemplateElement} */ (find(template));
  return find(parent).appendChild(document.importNode(find("*", content), true));
}

/**
 * The style sheet holds every colour.
 * @param {string} name
 * @returns {string}
 */
export function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}
