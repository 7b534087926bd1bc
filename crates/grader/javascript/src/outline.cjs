// Tells the grader what a text defines and loads. Each line of input is a request, and each marked
// line of output a list of forms; outline.rs has their shape.

const { createInterface } = require("node:readline");
const { bookName } = require("./names.cjs");
const { intendedName, partsOf, statementsOf } = require("./statements.cjs");

/**
 * @typedef {import("./statements.cjs").Node} Node
 * @typedef {import("./modules.cjs").Code} Code
 * @typedef {{ line: number, role: object }} Form
 */

class Outliner {
  /** @param {string} text */
  constructor(text) {
    this.text = text;
    this.lineEnds = [...text.matchAll(/\n/g)].map((match) => match.index ?? 0);
    /** @type {Form[]} */
    this.forms = [];
  }

  /** @param {number} at @param {object} role */
  add(at, role) {
    const line = 1 + this.lineEnds.filter((end) => end < at).length;
    this.forms.push({ line, role });
  }

  /** @param {import("./statements.cjs").Mistake} mistake */
  addMistake({ start, at, problem }) {
    const first = this.text[start];
    const spelling = intendedName(this.text.slice(start));
    if (")]}".includes(first)) {
      this.add(at, { surplus: `this ${first} closes nothing; look for one that comes too early` });
    } else {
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
        return node.expression.type === "AssignmentExpression"
          ? this.assign(node.expression, node.expression.left, node.expression.right)
          : void this.addLoads(node);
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
        this.define(whole, name, isImport || isMember ? null : value, code);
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
    const definition = { name: bookName(spelling), spelling, sort: "import", mentions, inner: [], code };
    this.add(node.start, { definition });
  }

  /**
   * @param {Node} node @param {string} spelling
   * @param {Node | null | undefined} value `null` where the name only passes on or changes another.
   * @param {Pick<Code, "text" | "declares" | "isHoisted">} code
   */
  define(node, spelling, value, code) {
    const parts = partsOf(node);
    const free = parts.flatMap(variableOf);
    const labels = parts.flatMap(labelOf);
    const calledLabels = parts.flatMap((part) => (part.type === "CallExpression" ? labelOf(part.callee) : []));
    const locals = parts.flatMap((part) => {
      const declares = part !== node && (part.type === "FunctionDeclaration" || part.type === "VariableDeclarator");
      return partsOf([declares ? part.id : null, "params" in part ? part.params : null]).flatMap(variableOf);
    });
    const fields = labels.filter((label) => !calledLabels.includes(label) && !free.includes(label));
    const parameters = value && "params" in value ? value.params : undefined;
    const definition = {
      name: bookName(spelling),
      spelling,
      sort: value === null ? "import" : parameters ? "procedure" : "value",
      arity: parameters?.every((one) => !/Rest|Assignment/.test(one.type)) ? parameters.length : undefined,
      mentions: [...free, ...labels].map(bookName),
      inner: [...locals, ...fields].map(bookName),
      code: { ...code, id: -1 - node.start, free: [...new Set(free)] },
    };
    this.add(node.start, { definition });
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
   * Its text, in which a `throw` is known for one and a test of equality can be counted.
   * @param {Node} node @param {Node | null} [leftOut]
   */
  sourceOf(node, leftOut) {
    /** @type {(inner: Node, hook: string) => [number, number, string][]} */
    const around = (inner, hook) => [
      [inner.start, inner.start, ` ${hook}((`],
      [inner.end, inner.end, "))"],
    ];
    const edits = partsOf(node).flatMap((part) => {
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

/** @param {Node | null | undefined} node */
const isFunction = (node) => !!node && "params" in node;

/** @param {Node} node */
const variableOf = (node) => (node.type === "Identifier" ? [node.name] : []);

/** @param {Node} node */
function labelOf(node) {
  if (node.type === "MemberExpression") return variableOf(node.property);
  return node.type === "Property" ? variableOf(node.key) : [];
}

/** @param {string} path */
const isLocal = (path) => /^(\.|\/|[A-Za-z]:)/.test(path);

/** @param {import("acorn").Identifier | import("acorn").Literal} node */
const nameIn = (node) => (node.type === "Identifier" ? node.name : String(node.value));

/** @param {{ text: string, hasTypes: boolean }} request */
function outline({ text, hasTypes }) {
  const strip = Reflect.get(require("node:module"), "stripTypeScriptTypes");
  if (hasTypes && !strip) {
    const remedy = "Install Node 22.13 or later, or compile it and name the .js file";
    return { Err: `it is TypeScript, and Node ${process.version} cannot strip its types. ${remedy}` };
  }
  try {
    const outliner = new Outliner(hasTypes ? strip(text) : text);
    for (const statement of statementsOf(outliner.text)) {
      if ("problem" in statement) outliner.addMistake(statement);
      else outliner.addStatement(statement);
    }
    return { Ok: outliner.forms };
  } catch (/** @type {any} */ error) {
    const line = String(error.stack).match(/^.*:(\d+)\n/)?.[1];
    return { Err: `${line ? `line ${line}: ` : ""}${String(error.message).trim().split("\n")[0]}` };
  }
}

createInterface({ input: process.stdin }).on("line", (request) => {
  process.stdout.write(`outline:${JSON.stringify(outline(JSON.parse(request)))}\n`);
});
