// Build elements. Text is only ever set as text.

export const byId = (id) => document.getElementById(id);

export function element(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

export function svgElement(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

// Messages put the names of parameters in backticks.
export function prose(message) {
  return message
    .split(/`([a-z][a-z0-9_]*)`/)
    .map((piece, index) => (index % 2 ? element("b", {}, piece.replaceAll("_", " ")) : piece));
}
