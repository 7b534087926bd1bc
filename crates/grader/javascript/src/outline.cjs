// Lists a text's top-level definitions, loads and syntax errors. Each is a `Role` of interpreted/outline.rs.

const { describeUnclosedBrace } = require("./brackets.cjs");
const { variablesChangedBy, featuresOf, localNamesIn, identifierName } = require("./features.cjs");
const { firstUseOfCommonJs, hasStrictDirective, isImportOrExport } = require("./module-kind.cjs");
const { toBookName, isLocalPath } = require("./names.cjs");
const { intendedName, allNodesIn, parseStatements } = require("./statements.cjs");

/**
 * @typedef {import("./statements.cjs").Node} Node
 * @typedef {import("./modules.cjs").Code} Code
 * @typedef {{ line: number, role: object }} Form One top-level item of an outline, with the line where it is found.
 */

/** Collects the outline of one text in `forms`. */
class Outliner {
  /**
   * @param {string} text @param {boolean} isStrict Whether Node runs the text in strict mode.
   * @param {string[]} constants The names that the top level of the text declares with `const` or imports.
   */
  constructor(text, isStrict, constants) {
    this.isStrict = isStrict;
    this.constants = constants;
    this.text = text;
    this.lineEnds = [...text.matchAll(/\n/g)].map((match) => match.index ?? 0);
    /** @type {Form[]} */
    this.forms = [];
  }

  /**
   * The line of the offset `at`, counting from 1.
   * @param {number} at
   */
  lineAt(at) {
    return 1 + this.lineEnds.filter((end) => end < at).length;
  }

  /** @param {number} at @param {object} role */
  addForm(at, role) {
    this.forms.push({ line: this.lineAt(at), role });
  }

  /**
   * Adds a syntax error, with the name that the broken statement was meant to define.
   * @param {import("./statements.cjs").Mistake} mistake
   */
  addMistake({ start, at, problem, isUnclosed }) {
    const first = this.text[start];
    const spelling = intendedName(this.text.slice(start));
    // A `<??>` is a blank in one of the book's templates, and is not reported as a mistake.
    if (/^[<⟨]\?\?/.test(this.text.slice(at))) return;
    if (")]}".includes(first)) {
      this.addForm(at, { surplus: `this ${first} has no opening bracket; look above it for an extra one` });
    } else {
      const clue = isUnclosed && describeUnclosedBrace(this.text.slice(start), this.lineAt(start));
      problem += clue ? `. ${clue}` : "";
      this.addForm(at, { mistake: { problem, name: spelling && toBookName(spelling) } });
    }
  }

  /** @param {Node} node */
  addStatement(node) {
    switch (node.type) {
      case "FunctionDeclaration":
      case "ClassDeclaration":
        return this.addDeclaration(node.id?.name ?? "__default", node);
      case "VariableDeclaration":
        return node.declarations.forEach((declarator) =>
          this.addAssignment(declarator, declarator.id, declarator.init),
        );
      case "ExpressionStatement":
        if (node.expression.type !== "AssignmentExpression") break;
        return this.addAssignment(node.expression, node.expression.left, node.expression.right);
      case "ImportDeclaration":
      case "ExportNamedDeclaration":
      case "ExportAllDeclaration":
        return this.addImportOrExport(node);
      case "ExportDefaultDeclaration": {
        const named = "id" in node.declaration ? node.declaration.id?.name : undefined;
        this.addDeclaration(named ?? "__default", node.declaration);
        return this.addImportedName(node, "default", { variable: "__default", imported: named ?? "__default" });
      }
    }
    this.addLoads(node);
    this.addForm(node.start, { statement: describeDefinition(node, "", undefined, { text: "", declares: [] }) });
  }

  /**
   * Adds a function, class or default export. A function loses its name, so that its recursive calls can be traced.
   * @param {string} spelling @param {Node} value
   */
  addDeclaration(spelling, value) {
    const own = value.type === "FunctionDeclaration" ? value.id : null;
    const text = `${spelling} = ${this.sourceWithHooks(value, own)}`;
    this.addDefinition(value, spelling, value, { text, declares: [spelling], isHoisted: isFunction(value) });
  }

  /**
   * `whole` is `target = value`, where the target is a variable, a pattern, a property or a CommonJS export.
   * @param {Node} whole @param {Node} target @param {Node | null | undefined} value
   */
  addAssignment(whole, target, value) {
    const isImport = this.addLoads(whole);
    const names = allNodesIn(target).flatMap(identifierName);
    const isMember = target.type === "MemberExpression";
    const code = {
      text: value ? `(${this.sourceWithHooks(whole)})` : "",
      declares: isMember ? [] : names,
      isHoisted: !isMember && isFunction(value),
    };
    const exported = this.text.slice(target.start, target.end).match(/^(?:module\.)?exports(?:\.(\w+))?$/);
    if (exported) {
      const properties = value?.type === "ObjectExpression" ? value.properties : [];
      for (const property of properties) {
        if (property.type === "Property" && property.key.type === "Identifier" && isFunction(property.value)) {
          this.addDefinition(whole, property.key.name, property.value, code);
        }
      }
      this.addDefinition(whole, exported[1] ?? "", isFunction(value) ? value : null, code);
    } else {
      for (const name of isMember ? names.slice(0, 1) : names) {
        // A change to a built-in, such as Array.prototype, gets an empty name so that it is always evaluated.
        this.addDefinition(
          whole,
          isMember && name in globalThis ? "" : name,
          isImport || isMember ? null : value,
          code,
        );
      }
    }
  }

  /**
   * @param {import("acorn").ImportDeclaration | import("acorn").ExportNamedDeclaration
   *   | import("acorn").ExportAllDeclaration} node
   */
  addImportOrExport(node) {
    const from = node.source ? String(node.source.value) : undefined;
    if (from && isLocalPath(from)) this.addForm(node.start, { load: from });
    if ("declaration" in node && node.declaration) this.addStatement(node.declaration);
    for (const specifier of "specifiers" in node ? node.specifiers : []) {
      const [here, there] =
        specifier.type === "ExportSpecifier"
          ? [specifierName(specifier.exported), specifierName(specifier.local)]
          : [
              specifier.local.name,
              specifier.type === "ImportSpecifier" ? specifierName(specifier.imported) : "default",
            ];
      const imported = specifier.type === "ImportNamespaceSpecifier" ? "*" : there;
      const variable = here === "default" ? "__default" : here;
      if (from || here !== there) this.addImportedName(node, here, { variable, from, imported });
    }
  }

  /**
   * Adds a name that is imported, or exported under another name.
   * @param {Node} node @param {string} spelling @param {NonNullable<Code["link"]>} link
   */
  addImportedName(node, spelling, link) {
    const code = { id: this.forms.length, text: "", declares: [link.variable], free: [], link };
    const mentions = [toBookName(link.imported), ...(link.imported === "*" ? ["default"] : [])];
    const definition = {
      name: toBookName(spelling),
      spelling,
      sort: "import",
      mentions,
      inner: [],
      changes: [],
      features: [],
      code,
    };
    this.addForm(node.start, { definition });
  }

  /**
   * @param {Node} node @param {string} spelling
   * @param {Node | null | undefined} value The defined value. It is `null` if the statement only imports, exports
   *   or modifies a value that is defined elsewhere.
   * @param {Pick<Code, "text" | "declares" | "isHoisted">} code
   */
  addDefinition(node, spelling, value, code) {
    const text = this.isStrict && code.text ? `"use strict"; ${code.text}` : code.text;
    this.addForm(node.start, { definition: describeDefinition(node, spelling, value, { ...code, text }) });
  }

  /**
   * Adds each local file that `node` requires. Returns whether `node` is an import: a `require` and no function.
   * @param {Node} node
   */
  addLoads(node) {
    const paths = allNodesIn(node).flatMap((part) => {
      const isRequire = part.type === "CallExpression" && "name" in part.callee && part.callee.name === "require";
      return isRequire && part.arguments[0]?.type === "Literal" ? [String(part.arguments[0].value)] : [];
    });
    paths.filter(isLocalPath).forEach((path) => this.addForm(node.start, { load: path }));
    return paths.length > 0 && !allNodesIn(node).some(isFunction);
  }

  /**
   * The source of `node` without `leftOut`, with hooks that record each `throw` and count each test of equality.
   * @param {Node} node @param {Node | null} [leftOut]
   */
  sourceWithHooks(node, leftOut) {
    /**
     * The two edits that wrap `inner` in a call of `hook`.
     * @type {(inner: Node, hook: string) => [number, number, string][]}
     */
    const around = (inner, hook) => [
      [inner.start, inner.start, ` ${hook}((`],
      // probes.cjs looks for this comment, to show the code without the hook.
      [inner.end, inner.end, "/*hook*/))"],
    ];
    const locals = localNamesIn(node);
    const edits = allNodesIn(node).flatMap((part) => {
      const target =
        part.type === "AssignmentExpression" ? part.left : part.type === "UpdateExpression" ? part.argument : null;
      if (target?.type === "Identifier" && this.constants.includes(target.name) && !locals.includes(target.name)) {
        // We evaluate constants as ordinary variables, so a hook has to reject this.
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
 * Builds a `Definition` of interpreted/outline.rs.
 * @param {Node} node @param {string} spelling @param {Node | null | undefined} value
 * @param {Pick<Code, "text" | "declares" | "isHoisted">} code
 */
function describeDefinition(node, spelling, value, code) {
  const parts = allNodesIn(node);
  const free = parts.flatMap(identifierName);
  const labels = parts.flatMap(propertyNameIn);
  const calledLabels = parts.flatMap((part) => (part.type === "CallExpression" ? propertyNameIn(part.callee) : []));
  const methods = parts.filter((part) => "key" in part && isFunction(part.value)).flatMap(propertyNameIn);
  const fields = labels.filter(
    (label) => (methods.includes(label) || !calledLabels.includes(label)) && !free.includes(label),
  );
  const parameters = value && "params" in value ? value.params : undefined;
  return {
    name: toBookName(spelling),
    spelling,
    sort: value === null ? "import" : parameters ? "procedure" : "value",
    arity: parameters?.every((one) => !/Rest|Assignment/.test(one.type)) ? parameters.length : undefined,
    mentions: [...free, ...labels].map(toBookName),
    inner: [...localNamesIn(node), ...fields].map(toBookName),
    changes: variablesChangedBy(node).map(toBookName),
    features: featuresOf(node, value),
    code: { ...code, id: -1 - node.start, free: [...new Set(free)] },
  };
}

/** @param {Node | null | undefined} node */
const isFunction = (node) => !!node && "params" in node;

/**
 * `["b"]` for `a.b` or `b: 1`, and otherwise an empty array.
 * @param {Node} node
 */
function propertyNameIn(node) {
  if (node.type === "MemberExpression") return identifierName(node.property);
  return "key" in node ? identifierName(node.key) : [];
}

/**
 * An import or export may write a name as an identifier or as a string.
 * @param {import("acorn").Identifier | import("acorn").Literal} node
 */
const specifierName = (node) => (node.type === "Identifier" ? node.name : String(node.value));

/**
 * Throws if an ES module uses `require`, `module` or `exports`, because Node could not run it.
 * @param {string} text
 * @param {string | null} whyModule Why Node runs the text as an ES module, if it does.
 */
function buildOutline(text, whyModule) {
  const statements = parseStatements(text);
  const nodes = statements.filter((statement) => "type" in statement);
  const isStrict = !!whyModule || nodes.some(isImportOrExport) || hasStrictDirective(nodes);
  const outliner = new Outliner(text, isStrict, nodes.flatMap(constantsDeclaredBy));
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
 * The names that a top-level statement declares with `const` or imports.
 * @param {Node} node
 * @returns {string[]}
 */
function constantsDeclaredBy(node) {
  if (node.type === "ExportNamedDeclaration" && node.declaration) return constantsDeclaredBy(node.declaration);
  if (node.type === "ImportDeclaration") return node.specifiers.map((specifier) => specifier.local.name);
  const isConstant = node.type === "VariableDeclaration" && node.kind === "const";
  return isConstant ? allNodesIn(node.declarations.map((declarator) => declarator.id)).flatMap(identifierName) : [];
}

module.exports = { buildOutline };
