"use strict";
// Turns a file into elements. Text only ever enters the page as text nodes.

// Control characters, and those that hide or reorder text. The group makes split() keep them.
const HIDDEN_CHARACTER = /((?!\t)[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}])/u;
const KEYWORDS = new Set(
  `False None True and as assert async await break class continue def del elif else except finally for from
  global if import in is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/),
);
const TOKEN = /#[^\n]*|("""|''')(?:\\[^]|[^\\])*?\1|(["'])(?:\\[^]|[^\\\n])*?\2|[\p{L}\p{N}_]+/gu;
// Past this many characters, a file is shown without syntax colours.
const HIGHLIGHT_LIMIT = 1_000_000;

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  for (const child of children) {
    if (typeof child === "string") appendText(made, child);
    else made.append(child);
  }
  return made;
}

function appendText(parent, text) {
  text.split(HIDDEN_CHARACTER).forEach((part, index) => {
    if (index % 2 === 0) return parent.append(part);
    const number = part.codePointAt(0).toString(16).toUpperCase().padStart(4, "0");
    parent.append(element("span", "hidden-character", `U+${number}`));
  });
}

function colourBy(target, qualifiers) {
  const colour = qualifiers.map((each) => each.colour).find((each) => each && CSS.supports("color", each));
  target.classList.add("qualified");
  if (colour) target.style.setProperty("--colour", colour);
  return target;
}

// Columns count code points, and JavaScript's strings count UTF-16 units.
function offsetOf(text, column) {
  if (!/[\ud800-\udfff]/.test(text)) return Math.min(column - 1, text.length);
  return [...text].slice(0, column - 1).join("").length;
}

// For each line, the ranges in it that are syntax, a finding's span, a qualified name or the word at a step.
function rangesOf(file) {
  const ranges = file.lines.map(() => []);
  const whole = file.lines.join("\n");
  let row = 0;
  let rowStart = 0;
  for (const match of whole.length > HIGHLIGHT_LIMIT ? [] : whole.matchAll(TOKEN)) {
    const isString = match[1] || match[2];
    const syntax = isString ? "string" : match[0][0] === "#" ? "comment" : KEYWORDS.has(match[0]) && "keyword";
    if (!syntax) continue;
    while (match.index > rowStart + file.lines[row].length) rowStart += file.lines[row++].length + 1;
    match[0].split("\n").forEach((part, below) => {
      const start = below ? 0 : match.index - rowStart;
      ranges[row + below].push({ start, end: start + part.length, syntax });
    });
  }
  const add = (line, column, endColumn, what) => {
    const text = file.lines[line - 1];
    if (text === undefined) return;
    ranges[line - 1].push({ start: offsetOf(text, column), end: offsetOf(text, endColumn), ...what });
  };
  for (const finding of file.findings) {
    for (let line = finding.line; line <= Math.min(finding.endLine, file.lines.length); line++) {
      const column = line === finding.line ? finding.column : Math.max(file.lines[line - 1].search(/\S/), 0) + 1;
      add(line, column, line === finding.endLine ? finding.endColumn : Infinity, { finding });
    }
  }
  for (const name of file.names) add(name.line, name.column, name.endColumn, { name });
  for (const step of file.steps) {
    const text = file.lines[step.line - 1] ?? "";
    const word = /^[\p{L}\p{N}_]+/u.exec(text.slice(offsetOf(text, step.column)))?.[0] ?? " ";
    add(step.line, step.column, step.column + [...word].length, { step });
  }
  return ranges;
}

function lineElement(text, number, ranges, choose) {
  const body = element("span", "text");
  const row = element("div", "line", body);
  row.dataset.number = number;
  if (text.length > 30) body.style.setProperty("--indent", `${Math.min(text.search(/[^ ]|$/), 16) + 4}ch`);
  const edges = new Set([0, text.length, ...ranges.flatMap((range) => [range.start, range.end])]);
  const cuts = [...edges].sort((a, b) => a - b);
  const waiting = ranges.sort((a, b) => b.start - a.start);
  let open = [];
  cuts.slice(1).forEach((end, index) => {
    const start = cuts[index];
    while (waiting.length && waiting.at(-1).start <= start) open.push(waiting.pop());
    open = open.filter((range) => range.end > start);
    if (!open.length) return appendText(body, text.slice(start, end));
    const { syntax, finding, name } = Object.assign({}, ...open);
    const piece = element("span", name ? "" : syntax, text.slice(start, end));
    if (finding) {
      piece.classList.add("fault");
      row.classList.add("faulty");
      piece.title = finding.message;
    }
    if (name) {
      colourBy(piece, name.qualifiers).title = name.qualifiers.map((each) => each.label).join(", ");
      name.element = piece;
    }
    for (const range of open) if (range.step) range.step.element = piece;
    if (name || finding) piece.onclick = () => getSelection().isCollapsed && choose(name ?? finding);
    body.append(piece);
  });
  return row;
}

// One element for each line. `choose` is called with the name or finding that is clicked.
function fileElements(file, choose) {
  const ranges = rangesOf(file);
  return file.lines.map((text, index) => lineElement(text, index + 1, ranges[index], choose));
}
