// What a text defines and loads, as a list of forms. outline.rs has their shape.

const { firstContradiction } = require("./brackets.cjs");
const { changesOf, featuresOf, localsOf, variableOf } = require("./features.cjs");
const { firstUseOfCommonJs, hasStrictDirective, isImportOrExport } = require("./module-kind.cjs");
const { bookName, isLocal } = require("./names.cjs");
const { intendedName, partsOf, statementsOf } = require("./statements.cjs");

/**
 * @typedef {import("./statements.cjs").Node} Node
 * @typedef {import("./modules.cjs").Code} Code
 * @typedef {{ line: number, role: object }} Form
 */

class Outliner {
  /** @param {string} text @param {boolean} isStrict @param {string[]} constants */
  constructor(text, isStrict, constants) {
    this.isStrict = isStrict;
    this.constants = constants;
    this.text = text;
    this.lineEnds = [...text.matchAll(/\n/g)].map((match) => match.index ?? 0);
    /** @type {Form[]} */
    this.forms = [];
  }

  /** @param {number} at */
  lineAt(at) {
    return 1 + this.lineEnds.filter((end) => end < at).length;
  }

  /** @param {number} at @param {object} role */
  add(at, role) {
    this.forms.push({ line: this.lineAt(at), role });
  }

  /** @param {import("./statements.cjs").Mistake} mistake */
  addMistake({ start, at, problem, isUnclosed }) {
    const first = this.text[start];
    const spelling = intendedName(this.text.slice(start));
    // One of the book's templates, with a blank to fill in.
    if (/^[<⟨]\?\?/.test(this.text.slice(at))) return;
    if (")]}".includes(first)) {
      this.add(at, { surplus: `this ${first} closes nothing; look for one that comes too early` });
    } else {
      const clue = isUnclosed && firstContradiction(this.text.slice(start), this.lineAt(start));
      problem += clue ? `. ${clue}` : "";
      this.add(at, { mistake: { problem, name: spelling && bookName(spelling) } });
    }
  }

  /** @param {Node} node */
  addStatement(node) {
    switch (node.type) {
      case "FunctionDeclaration":
      case "ClassDeclaration":
        return this.declare(node.id?.name ?? "__default", node);
      case "VariableDeclaration":
        return node.declarations.forEach((declarator) => this.assign(declarator, declarator.id, declarator.init));
      case "ExpressionStatement":
        if (node.expression.type !== "AssignmentExpression") break;
        return this.assign(node.expression, node.expression.left, node.expression.right);
      case "ImportDeclaration":
      case "ExportNamedDeclaration":
      case "ExportAllDeclaration":
        return this.addLinks(node);
      case "ExportDefaultDeclaration": {
        const named = "id" in node.declaration ? node.declaration.id?.name : undefined;
        this.declare(named ?? "__default", node.declaration);
        return this.link(node, "default", { variable: "__default", imported: named ?? "__default" });
      }
    }
    this.addLoads(node);
    this.add(node.start, { statement: describe(node, "", undefined, { text: "", declares: [] }) });
  }

  /**
   * A function is made anonymous, so that it calls itself through a variable that can be traced.
   * @param {string} spelling @param {Node} value
   */
  declare(spelling, value) {
    const own = value.type === "FunctionDeclaration" ? value.id : null;
    const text = `${spelling} = ${this.sourceOf(value, own)}`;
    this.define(value, spelling, value, { text, declares: [spelling], isHoisted: isFunction(value) });
  }

  /** @param {Node} whole @param {Node} target @param {Node | null | undefined} value */
  assign(whole, target, value) {
    const isImport = this.addLoads(whole);
    const names = partsOf(target).flatMap(variableOf);
    const isMember = target.type === "MemberExpression";
    const code = {
      text: value ? `(${this.sourceOf(whole)})` : "",
      declares: isMember ? [] : names,
      isHoisted: !isMember && isFunction(value),
    };
    const exported = this.text.slice(target.start, target.end).match(/^(?:module\.)?exports(?:\.(\w+))?$/);
    if (exported) {
      const properties = value?.type === "ObjectExpression" ? value.properties : [];
      for (const property of properties) {
        if (property.type === "Property" && property.key.type === "Identifier" && isFunction(property.value)) {
          this.define(whole, property.key.name, property.value, code);
        }
      }
      this.define(whole, exported[1] ?? "", isFunction(value) ? value : null, code);
    } else {
      for (const name of isMember ? names.slice(0, 1) : names) {
        // An addition to something built in, such as Array.prototype, is always needed.
        this.define(whole, isMember && name in globalThis ? "" : name, isImport || isMember ? null : value, code);
      }
    }
  }

  /**
   * @param {import("acorn").ImportDeclaration | import("acorn").ExportNamedDeclaration
   *   | import("acorn").ExportAllDeclaration} node
   */
  addLinks(node) {
    const from = node.source ? String(node.source.value) : undefined;
    if (from && isLocal(from)) this.add(node.start, { load: from });
    if ("declaration" in node && node.declaration) this.addStatement(node.declaration);
    for (const specifier of "specifiers" in node ? node.specifiers : []) {
      const [here, there] =
        specifier.type === "ExportSpecifier"
          ? [nameIn(specifier.exported), nameIn(specifier.local)]
          : [specifier.local.name, specifier.type === "ImportSpecifier" ? nameIn(specifier.imported) : "default"];
      const imported = specifier.type === "ImportNamespaceSpecifier" ? "*" : there;
      const variable = here === "default" ? "__default" : here;
      if (from || here !== there) this.link(node, here, { variable, from, imported });
    }
  }

  /** @param {Node} node @param {string} spelling @param {NonNullable<Code["link"]>} link */
  link(node, spelling, link) {
    const code = { id: this.forms.length, text: "", declares: [link.variable], free: [], link };
    const mentions = [bookName(link.imported), ...(link.imported === "*" ? ["default"] : [])];
    const definition = {
      name: bookName(spelling),
      spelling,
      sort: "import",
      mentions,
      inner: [],
      changes: [],
      features: [],
      code,
    };
    this.add(node.start, { definition });
  }

  /**
   * @param {Node} node @param {string} spelling
   * @param {Node | null | undefined} value `null` where the name only passes on or changes another.
   * @param {Pick<Code, "text" | "declares" | "isHoisted">} code
   */
  define(node, spelling, value, code) {
    const text = this.isStrict && code.text ? `"use strict"; ${code.text}` : code.text;
    this.add(node.start, { definition: describe(node, spelling, value, { ...code, text }) });
  }

  /**
   * Adds the local files that `node` requires. Says whether it requires anything.
   * @param {Node} node
   */
  addLoads(node) {
    const paths = partsOf(node).flatMap((part) => {
      const isRequire = part.type === "CallExpression" && "name" in part.callee && part.callee.name === "require";
      return isRequire && part.arguments[0]?.type === "Literal" ? [String(part.arguments[0].value)] : [];
    });
    paths.filter(isLocal).forEach((path) => this.add(node.start, { load: path }));
    return paths.length > 0 && !partsOf(node).some(isFunction);
  }

  /**
   * Its text, in which a `throw` is recognised, a test of equality can be counted, and the
   * constants of the top level stay constant, though they are evaluated one at a time.
   * @param {Node} node @param {Node | null} [leftOut]
   */
  sourceOf(node, leftOut) {
    /** @type {(inner: Node, hook: string) => [number, number, string][]} */
    const around = (inner, hook) => [
      [inner.start, inner.start, ` ${hook}((`],
      // probes.cjs looks for this comment, to show the code without the hook.
      [inner.end, inner.end, "/*hook*/))"],
    ];
    const locals = localsOf(node);
    const edits = partsOf(node).flatMap((part) => {
      const target =
        part.type === "AssignmentExpression" ? part.left : part.type === "UpdateExpression" ? part.argument : null;
      if (target?.type === "Identifier" && this.constants.includes(target.name) && !locals.includes(target.name)) {
        return around(part, "__assignsConstant()");
      }
      if (part.type === "ThrowStatement") return around(part.argument, "__deliberate");
      const isEquality = part.type === "BinaryExpression" && /^[=!]=/.test(part.operator);
      return isEquality ? around(part.left, "__compared") : [];
    });
    if (leftOut) edits.push([leftOut.start, leftOut.end, ""]);
    let [source, from] = ["", node.start];
    for (const [start, end, insertion] of edits.sort((a, b) => a[0] - b[0])) {
      source += this.text.slice(from, start) + insertion;
      from = end;
    }
    return source + this.text.slice(from, node.end);
  }
}

/**
 * @param {Node} node @param {string} spelling @param {Node | null | undefined} value
 * @param {Pick<Code, "text" | "declares" | "isHoisted">} code
 */
function describe(node, spelling, value, code) {
  const parts = partsOf(node);
  const free = parts.flatMap(variableOf);
  const labels = parts.flatMap(labelOf);
  const calledLabels = parts.flatMap((part) => (part.type === "CallExpression" ? labelOf(part.callee) : []));
  const methods = parts.filter((part) => "key" in part && isFunction(part.value)).flatMap(labelOf);
  const fields = labels.filter(
    (label) => (methods.includes(label) || !calledLabels.includes(label)) && !free.includes(label),
  );
  const parameters = value && "params" in value ? value.params : undefined;
  return {
    name: bookName(spelling),
    spelling,
    sort: value === null ? "import" : parameters ? "procedure" : "value",
    arity: parameters?.every((one) => !/Rest|Assignment/.test(one.type)) ? parameters.length : undefined,
    mentions: [...free, ...labels].map(bookName),
    inner: [...localsOf(node), ...fields].map(bookName),
    changes: changesOf(node).map(bookName),
    features: featuresOf(node, value),
    code: { ...code, id: -1 - node.start, free: [...new Set(free)] },
  };
}

/** @param {Node | null | undefined} node */
const isFunction = (node) => !!node && "params" in node;

/** @param {Node} node */
function labelOf(node) {
  if (node.type === "MemberExpression") return variableOf(node.property);
  return "key" in node ? variableOf(node.key) : [];
}

/** @param {import("acorn").Identifier | import("acorn").Literal} node */
const nameIn = (node) => (node.type === "Identifier" ? node.name : String(node.value));

/**
 * @param {string} text
 * @param {string | null} whyModule The reason why Node runs the text as an ES module, if it does.
 */
function outline(text, whyModule) {
  const statements = statementsOf(text);
  const nodes = statements.filter((statement) => "type" in statement);
  const isStrict = !!whyModule || nodes.some(isImportOrExport) || hasStrictDirective(nodes);
  const outliner = new Outliner(text, isStrict, nodes.flatMap(constantsOf));
  const commonJs = whyModule && firstUseOfCommonJs(nodes);
  if (commonJs) {
    throw new Error(
      `line ${outliner.lineAt(commonJs.start)}: Node runs this file as an ES module, because ${whyModule}, ` +
        `and \`${commonJs.name}\` does not exist there. Use import and export, or end the file's name with .cjs`,
    );
  }
  for (const statement of statements) {
    if ("problem" in statement) outliner.addMistake(statement);
    else outliner.addStatement(statement);
  }
  return outliner.forms;
}

/**
 * @param {Node} node
 * @returns {string[]}
 */
function constantsOf(node) {
  if (node.type === "ExportNamedDeclaration" && node.declaration) return constantsOf(node.declaration);
  if (node.type === "ImportDeclaration") return node.specifiers.map((specifier) => specifier.local.name);
  const isConstant = node.type === "VariableDeclaration" && node.kind === "const";
  return isConstant ? partsOf(node.declarations.map((declarator) => declarator.id)).flatMap(variableOf) : [];
}

module.exports = { outline };
