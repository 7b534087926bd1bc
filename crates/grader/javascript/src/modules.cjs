// Evaluates a learner's files one definition at a time, so that a broken one does not stop the others. Each file has
// its own scope, and takes any name that it lacks from the other files or from the book.

const { createRequire, isBuiltin } = require("node:module");
const { pathToFileURL } = require("node:url");
const { loadGiven, TREE_FUNCTIONS } = require("./given.cjs");
const { toBookName, isLocalPath } = require("./names.cjs");

/**
 * @typedef {object} Code One statement of the learner's code. Several definitions may share a statement.
 * @property {number | string} id Unique within its file.
 * @property {string} text The statement, rewritten as an expression that assigns to the variables in `declares`.
 * @property {string[]} declares The variables that the statement declares.
 * @property {string[]} free All the variables that the statement mentions.
 * @property {boolean} [isHoisted] Whether the statement defines a function, and so runs before the other statements.
 * @property {{ variable: string, from?: string, imported: string }} [link] For an import or a renaming export, the
 *   variable to set, the path to import from, and the name that the value has there.
 *
 * @typedef {object} Definition One top-level definition in a learner's file.
 * @property {number} number Identifies the definition in messages to the grader.
 * @property {number} file An index in `Sources.files`.
 * @property {boolean} isOwn Whether the definition creates a value, rather than importing or changing one.
 * @property {number[]} lines The line number in the file of each line of the definition's code.
 * @property {Code} code The statement that makes the definition.
 * @property {string[] | null} calleesWithProbes The names of the functions whose steps a trace follows when this
 *   definition calls them. It is `null` if the steps of the definition itself are not traced.
 *
 * @typedef {{ files: string[], links: [number, string, number][], definitions: Definition[] }} Sources
 *   The learner's code. The graded file is first in `files`. Each entry of `links` is an import of one file by another:
 *   the index of the importing file, the path as the learner wrote it, and the index of the imported file.
 * @typedef {{ get: () => any, set: (value: any) => void }} Variable Access to a top-level variable of a learner's file.
 * @typedef {import("./given.cjs").Functions} Functions
 */

/** One file's top-level variables and exports. */
class Module {
  /** @param {Program} program @param {number} file */
  constructor(program, file) {
    this.file = file;
    this.path = program.sources.files[file];
    this.definitions = program.sources.definitions.filter((definition) => definition.file === file);
    this.declared = new Set(this.definitions.flatMap(({ code }) => code.declares));
    /** The variables that the file defines rather than imports. */
    this.own = new Set(this.definitions.flatMap(({ code, isOwn }) => (isOwn ? code.declares : [])));
    this.commonJs = { exports: /** @type {any} */ ({}) };
    this.hasStarted = false;

    const free = this.definitions.flatMap(({ code }) => code.free);
    /** The names that the file neither defines nor imports, and that the grader fills in. */
    this.assumed = new Set(free.filter((name) => !this.declared.has(name) && program.canSupply(name)));
    const names = [...this.declared, ...this.assumed];
    const surroundings = {
      require: (/** @type {string} */ from) => program.require(this, from),
      module: this.commonJs,
      exports: this.commonJs.exports,
      __deliberate: program.hooks.deliberate,
      __compared: program.hooks.compared,
      __tracer: program.hooks.tracer,
      __assignsConstant: () => {
        throw new TypeError("Assignment to constant variable.");
      },
    };
    const body = `var ${["__none", ...names]}; return (__text) => eval(__text);`;
    /** @type {(text: string) => any} Evaluates code in the scope of this file. */
    this.evaluate = new Function(...Object.keys(surroundings), body)(...Object.values(surroundings));
    const accessors = names.map(
      (name) => `["${name}", { get: () => ${name}, set: (__value) => { ${name} = __value; } }]`,
    );
    /** @type {Map<string, Variable>} */
    this.variables = new Map(this.evaluate(`[${accessors}]`));
  }

  /**
   * The wanted values: the variables in `among`, the last declared first, and then the exports.
   * @param {(spelling: string) => boolean} isWanted @param {Set<string>} among
   */
  valuesNamed(isWanted, among = this.own) {
    const declared = [...among].filter(isWanted).map((name) => this.variables.get(name)?.get());
    const exports = Object(this.commonJs.exports);
    const exported = Object.keys(exports)
      .filter(isWanted)
      .map((name) => exports[name]);
    return [...declared.reverse(), ...exported].filter((value) => value !== undefined);
  }
}

/** All of a learner's files, linked to each other, to installed packages and to the book's functions. */
class Program {
  /** @type {number[]} The numbers of the definitions that are being evaluated, the innermost last. */
  running = [];
  /** @type {Functions} These replace both the learner's and the given functions. */
  overrides = {};

  /**
   * @param {Sources} sources @param {import("./given.cjs").Hooks} hooks
   * @param {(...words: unknown[]) => void} send
   */
  constructor(sources, hooks, send) {
    this.send = send;
    this.sources = sources;
    this.hooks = hooks;
    /** The functions for imports from the `sicp` package. They ignore the learner's lists. */
    this.packaged = loadGiven(hooks);
    /** The function in use for each of the book's names: the learner's, or else the given one. */
    this.own = { ...this.packaged };
    this.given = loadGiven(hooks, this.own);
    Object.assign(this.own, this.given);
    /** @type {Map<string, any>} The exports of each package that has been loaded, by the name in its import. */
    this.packages = new Map();
    /** @type {Map<string, string | null>} For each statement that has run, its error message or else `null`. */
    this.outcomes = new Map();
    this.modules = sources.files.map((_, file) => new Module(this, file));
  }

  /**
   * Whether a file can use `spelling` without importing it. A given function never replaces a JavaScript global.
   * @param {string} spelling
   */
  canSupply(spelling) {
    const name = toBookName(spelling);
    const isGiven = !(spelling in globalThis) && Object.hasOwn(this.given, name);
    return isGiven || this.sources.definitions.some(({ code, isOwn }) => isOwn && code.declares.includes(spelling));
  }

  /** Loads the installed packages that the learner's files name in `import` statements. */
  async importPackages() {
    for (const module of this.modules) {
      for (const { code } of module.definitions) {
        if (code.link?.from) await this.importPackage(module, code.link.from);
      }
    }
  }

  /** Evaluates the functions first, and then the other statements of each file. */
  evaluateDefinitions() {
    for (const module of this.modules) {
      module.definitions.filter(({ code }) => code.isHoisted).forEach((one) => this.evaluateDefinition(module, one));
    }
    this.updateBindings();
    this.modules.forEach((module) => this.evaluateModule(module));
    // Grading mostly calls through this table, and V8 speeds up lookups on an object that is used as a prototype.
    Object.create(this.own);
  }

  /**
   * The error message, if evaluating the definition failed.
   * @param {Definition} definition
   */
  failureOf({ file, code }) {
    return this.outcomes.get(`${file}:${code.id}`);
  }

  /**
   * The value of `spelling` in the graded file, or else in the other files or the book.
   * @param {string} spelling
   */
  lookUpName(spelling) {
    const [main] = this.modules;
    return main.valuesNamed((name) => name === spelling, main.declared)[0] ?? this.findInFilesOrBook(spelling);
  }

  /**
   * Replaces `old` with `change(old)` in every top-level variable, export and table.
   * @param {Function} old @param {(original: any) => Function} change
   */
  replaceFunction(old, change) {
    const replacement = change(old);
    for (const { variables, commonJs } of this.modules) {
      variables.forEach((variable) => variable.get() === old && variable.set(replacement));
      replacePropertyValues(commonJs.exports, old, replacement);
    }
    [this.own, this.given, this.packaged].forEach((functions) => replacePropertyValues(functions, old, replacement));
  }

  /**
   * Wraps the functions with the book's `names`. It goes by name, because two names may hold the same function.
   * @param {string[]} names @param {(name: string, spelling: string, original: any) => Function} wrapper
   */
  wrapFunctionsNamed(names, wrapper) {
    /** @param {string} name @param {string} spelling @param {unknown} value */
    const wrapped = (name, spelling, value) =>
      names.includes(name) && typeof value === "function"
        ? Object.defineProperty(wrapper(name, spelling, value), "name", { value: spelling })
        : value;
    for (const { variables, commonJs, definitions } of this.modules) {
      for (const [spelling, { get, set }] of variables) {
        const imported = definitions.find(({ code }) => code.link?.variable === spelling)?.code.link?.imported;
        const name = [spelling, imported ?? ""].map(toBookName).find((one) => names.includes(one));
        if (name) set(wrapped(name, spelling, get()));
      }
      for (const [spelling, value] of Object.entries(commonJs.exports ?? {})) {
        Reflect.set(commonJs.exports, spelling, wrapped(toBookName(spelling), spelling, value));
      }
    }
    for (const functions of [this.own, this.given]) {
      for (const name of names.filter((one) => functions[one])) {
        const spelling =
          this.spellings.find((one) => toBookName(one) === name) ??
          name.replace(/(.*)\?/, "is-$1").replaceAll("-", "_");
        functions[name] = wrapped(name, spelling, functions[name]);
      }
    }
  }

  /** The top-level variables of all the files, as the learner spells them. */
  get spellings() {
    return this.modules.flatMap(({ variables }) => [...variables.keys()]);
  }

  /**
   * The innermost of the learner's lines in a stack trace, as `DEFINITION:LINE`, or else `?`.
   * @param {unknown} stack
   */
  locationFromStack(stack) {
    const [, number, line] = String(stack).match(/definition-(\d+):(\d+)/) ?? [];
    const lines = this.sources.definitions.find((one) => one.number === Number(number))?.lines;
    return lines ? `${number}:${lines[Number(line) - 1]}` : "?";
  }

  /**
   * The learner's `require`. The book's package, or one that is not installed, gets a stand-in and does not fail yet.
   * @param {Module} module @param {string} from
   */
  require(module, from) {
    const other = this.findImportedModule(module, from);
    if (other) this.evaluateModule(other);
    if (other || isBookPackage(from)) return other?.commonJs.exports ?? this.createLazyNamespace(module, from);
    try {
      const found = createRequire(module.path)(from);
      this.packages.set(from, found);
      return found;
    } catch (/** @type {any} */ error) {
      if (error.code !== "MODULE_NOT_FOUND" || isLocalPath(from)) throw error;
      return this.createLazyNamespace(module, from);
    }
  }

  /**
   * Evaluates a file once, after the files that it imports.
   * @param {Module} module
   */
  evaluateModule(module) {
    if (module.hasStarted) return;
    module.hasStarted = true;
    for (const [from, , to] of this.sources.links) {
      if (from === module.file) this.evaluateModule(this.modules[to]);
    }
    for (const definition of module.definitions.filter(({ code }) => code.text)) {
      if (this.evaluateDefinition(module, definition)) this.updateBindings();
    }
  }

  /**
   * Evaluates a definition's statement, and records any error. Returns `false` if it has already run.
   * @param {Module} module @param {Definition} definition
   */
  evaluateDefinition(module, definition) {
    const { number, file, code } = definition;
    const key = `${file}:${code.id}`;
    if (this.outcomes.has(key)) return false;
    this.outcomes.set(key, null);
    this.running.push(number);
    this.reportProgress();
    try {
      const text = definition.calleesWithProbes ? require("./probes.cjs").withProbes(definition) : code.text;
      module.evaluate(`${text}\n//# sourceURL=definition-${number}`);
      // An import of a name that the other file does not export leaves that name undefined.
      const missing = code.declares.filter((name) => module.variables.get(name)?.get() === undefined);
      if (!definition.isOwn) missing.forEach((name) => module.assumed.add(name));
    } catch (/** @type {any} */ error) {
      this.outcomes.set(key, String(error?.message ?? error).split("\n")[0]);
      code.declares.forEach((name) => module.assumed.add(name));
    }
    this.running.pop();
    this.reportProgress();
    return true;
  }

  /** Tells the grader which definition is running, so that it can stop an endless one. */
  reportProgress() {
    this.send(...(this.running.length > 0 ? ["evaluating", this.running.at(-1)] : ["evaluated"]));
  }

  /** Brings `own`, and each variable that comes from outside its file, up to date with what has been evaluated. */
  updateBindings() {
    for (const name of [...Object.keys(this.given), "encode-symbol", "successive-merge"]) {
      const found = this.modules.flatMap((module) => module.valuesNamed((spelling) => toBookName(spelling) === name));
      this.own[name] =
        [...found, ...this.packageExportsNamed(name)].find((value) => typeof value === "function") ?? this.given[name];
    }
    for (const module of [...this.modules].reverse()) {
      for (const { link } of module.definitions.map(({ code }) => code)) {
        if (link && !module.own.has(link.variable)) {
          module.variables
            .get(link.variable)
            ?.set(this.resolveImport(module, link.from, link.imported) ?? undefinedNameStub(link.variable));
        }
      }
      for (const name of module.assumed)
        module.variables.get(name)?.set(this.findInFilesOrBook(name) ?? undefinedNameStub(name));
    }
    this.wrapFunctionsNamed(Object.keys(this.overrides), (name) => this.overrides[name]);
  }

  /**
   * What installed packages export for the book's `name`, under any of the learner's spellings.
   * @param {string} name
   */
  packageExportsNamed(name) {
    const spellings = this.spellings.filter((spelling) => toBookName(spelling) === name);
    const installed = [...this.packages].filter(([from]) => !isBuiltin(from));
    return installed.flatMap(([, found]) => spellings.map((spelling) => found[spelling] ?? found.default?.[spelling]));
  }

  /** @param {string} spelling */
  findInFilesOrBook(spelling) {
    const name = toBookName(spelling);
    const definers = this.modules.filter((module) => !module.assumed.has(spelling));
    const [found] = definers.flatMap((module) => module.valuesNamed((other) => other === spelling));
    try {
      if (found !== undefined || !Object.hasOwn(this.own, name)) return found;
      // The book's data is built again, because the learner may have defined their own lists or trees by now.
      return Array.isArray(this.own[name]) ? loadGiven(this.hooks, this.own)[name] : this.own[name];
    } catch {
      // Building the data can fail, because the learner's constructors may use names that are not defined yet.
      return undefined;
    }
  }

  /**
   * The value that `module` imports as `spelling`, where `*` is the whole module. Without `from`, looks in `module`.
   * @param {Module} module @param {string | undefined} from @param {string} spelling
   * @returns {any}
   */
  resolveImport(module, from, spelling) {
    if (from !== undefined && this.packages.has(from)) {
      const found = this.packages.get(from);
      return spelling === "*" ? found : (found[spelling] ?? found.default?.[spelling]);
    }
    const other = from === undefined ? module : this.findImportedModule(module, from);
    const wanted = spelling === "default" ? "__default" : spelling;
    const [found] = other?.valuesNamed((name) => name === wanted, other.declared) ?? [];
    if (found !== undefined) return found;
    if (spelling === "*" || spelling === "default") {
      return typeof other?.commonJs.exports === "function"
        ? other.commonJs.exports
        : this.createLazyNamespace(module, from);
    }
    if (from === undefined || isLocalPath(from) || other) return this.findInFilesOrBook(spelling);
    if (!isBookPackage(from)) return undefinedNameStub(spelling, from);
    // The package's trees are built from the learner's lists, since it has none of its own.
    const name = toBookName(spelling);
    return (TREE_FUNCTIONS.includes(name) ? this.given : this.packaged)[name];
  }

  /**
   * Stands for all the exports of `from`. Each is looked up when it is read.
   * @param {Module} module @param {string | undefined} from
   */
  createLazyNamespace(module, from) {
    return new Proxy({}, { get: (_, name) => this.resolveImport(module, from, String(name)) });
  }

  /** @param {Module} module @param {string} from */
  findImportedModule(module, from) {
    const link = this.sources.links.find(([file, written]) => file === module.file && written === from);
    return link && this.modules[link[2]];
  }

  /**
   * Loads an installed package into `packages`, searching from the folder of `module`.
   * @param {Module} module @param {string} from
   */
  async importPackage(module, from) {
    if (isBookPackage(from) || this.findImportedModule(module, from) || this.packages.has(from)) return;
    // `require.resolve` cannot find a package that supports only `import`, so its package.json is read as well.
    const beside = createRequire(module.path);
    const entries = (beside.resolve.paths(from) ?? []).map((folder) => () => {
      const { exports, main } = require(`${folder}/${from}/package.json`);
      let entry = exports?.["."] ?? exports ?? main;
      while (typeof entry === "object") entry = entry.node ?? entry.import ?? entry.default;
      return `${folder}/${from}/${entry}`;
    });
    for (const locate of [() => beside.resolve(from), ...entries]) {
      try {
        const path = locate();
        return void this.packages.set(from, await import(path === from ? path : pathToFileURL(path).href));
      } catch {
        // Try the next location. A missing package is reported when one of its functions is called.
      }
    }
  }
}

/**
 * Whether `from` is a package of the book's JavaScript edition, whose functions are given.
 * @param {string} from
 */
const isBookPackage = (from) => /^(sicp|js-slang|source-academy)/.test(from);

/**
 * Stands in for an undefined name, and throws when it is called.
 * @param {string} name @param {string} [uninstalledPackage] The package that should have the name.
 */
const undefinedNameStub = (name, uninstalledPackage) => () => {
  throw Object.assign(new ReferenceError(`${name} is not defined`), { uninstalledPackage });
};

/** @param {any} holder @param {unknown} old @param {unknown} replacement */
function replacePropertyValues(holder, old, replacement) {
  for (const [name, value] of Object.entries(holder ?? {})) {
    if (value === old) holder[name] = replacement;
  }
}

module.exports = { Program };
