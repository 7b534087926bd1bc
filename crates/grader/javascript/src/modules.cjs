// A learner's files as scopes of their own, evaluated one definition at a time.

const { createRequire, isBuiltin } = require("node:module");
const { pathToFileURL } = require("node:url");
const { listFunctions, samples, treeFunctions } = require("./given.cjs");
const { bookName, isLocal } = require("./names.cjs");

/**
 * @typedef {object} Code One statement, which several definitions may share.
 * @property {number | string} id
 * @property {string} text An expression that assigns what it declares.
 * @property {string[]} declares
 * @property {string[]} free The variables that it mentions.
 * @property {boolean} [isHoisted]
 * @property {{ variable: string, from?: string, imported: string }} [link] For an import.
 *
 * @typedef {object} Definition
 * @property {number} number
 * @property {number} file
 * @property {boolean} isOwn
 * @property {number[]} lines
 * @property {Code} code
 * @property {string[] | null} calleesWithProbes This is `null` if the definition itself gets no probes.
 *
 * @typedef {{ files: string[], links: [number, string, number][], definitions: Definition[] }} Sources
 * @typedef {{ get: () => any, set: (value: any) => void }} Variable
 * @typedef {import("./given.cjs").Functions} Functions
 */

class Module {
  /** @param {Program} program @param {number} file */
  constructor(program, file) {
    this.file = file;
    this.path = program.sources.files[file];
    this.definitions = program.sources.definitions.filter((definition) => definition.file === file);
    this.declared = new Set(this.definitions.flatMap(({ code }) => code.declares));
    this.own = new Set(this.definitions.flatMap(({ code, isOwn }) => (isOwn ? code.declares : [])));
    this.commonJs = { exports: /** @type {any} */ ({}) };
    this.hasStarted = false;

    const free = this.definitions.flatMap(({ code }) => code.free);
    /** The names that it uses without saying where they are from. */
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
    /** @type {(text: string) => any} */
    this.evaluate = new Function(...Object.keys(surroundings), body)(...Object.values(surroundings));
    const accessors = names.map(
      (name) => `["${name}", { get: () => ${name}, set: (__value) => { ${name} = __value; } }]`,
    );
    /** @type {Map<string, Variable>} */
    this.variables = new Map(this.evaluate(`[${accessors}]`));
  }

  /**
   * What it defines or exports under these names.
   * @param {(spelling: string) => boolean} isWanted @param {Set<string>} among
   */
  values(isWanted, among = this.own) {
    const declared = [...among].filter(isWanted).map((name) => this.variables.get(name)?.get());
    const exports = Object(this.commonJs.exports);
    const exported = Object.keys(exports)
      .filter(isWanted)
      .map((name) => exports[name]);
    return [...declared.reverse(), ...exported].filter((value) => value !== undefined);
  }
}

class Program {
  /** @type {number[]} The numbers of the definitions that are being evaluated, the innermost last. */
  running = [];

  /**
   * @param {Sources} sources @param {import("./given.cjs").Hooks} hooks
   * @param {(...words: unknown[]) => void} send
   */
  constructor(sources, hooks, send) {
    this.send = send;
    this.sources = sources;
    this.hooks = hooks;
    /** @type {Functions} The function that counts for each of the book's names. */
    this.own = {};
    this.lists = listFunctions(this.own, hooks);
    /** @type {Functions} */
    this.given = { ...this.lists, ...treeFunctions(this.own, this.lists) };
    Object.assign(this.own, this.given);
    /** @type {Functions} The package's lists are the edition's, whatever else the learner has. */
    this.packaged = {};
    Object.assign(this.packaged, listFunctions(this.packaged, hooks));
    /** @type {Map<string, any>} */
    this.packages = new Map();
    /** @type {Map<string, string | null>} For each statement that has run, why it failed. */
    this.outcomes = new Map();
    this.modules = sources.files.map((_, file) => new Module(this, file));
  }

  /** @param {string} spelling */
  canSupply(spelling) {
    const name = bookName(spelling);
    const isGiven = !(spelling in globalThis) && (Object.hasOwn(this.given, name) || name.startsWith("sample-"));
    return isGiven || this.sources.definitions.some(({ code, isOwn }) => isOwn && code.declares.includes(spelling));
  }

  async importPackages() {
    for (const module of this.modules) {
      for (const { code } of module.definitions) {
        if (code.link?.from) await this.importPackage(module, code.link.from);
      }
    }
  }

  evaluateDefinitions() {
    for (const module of this.modules) {
      module.definitions.filter(({ code }) => code.isHoisted).forEach((one) => this.run(module, one));
    }
    this.link();
    this.modules.forEach((module) => this.start(module));
    // V8 looks the members of a prototype up fastest, and most of a verdict's time is spent on these.
    Object.create(this.own);
  }

  /** @param {Definition} definition */
  failureOf({ file, code }) {
    return this.outcomes.get(`${file}:${code.id}`);
  }

  /**
   * What a name stands for, looking from the file that is graded.
   * @param {string} spelling
   */
  find(spelling) {
    const [main] = this.modules;
    return main.values((name) => name === spelling, main.declared)[0] ?? this.supply(spelling);
  }

  /**
   * Puts `change(old)` wherever the function `old` is held.
   * @param {Function} old @param {(original: any) => Function} change
   */
  replace(old, change) {
    const replacement = change(old);
    for (const { variables, commonJs } of this.modules) {
      variables.forEach((variable) => variable.get() === old && variable.set(replacement));
      replaceIn(commonJs.exports, old, replacement);
    }
    [this.own, this.given, this.packaged].forEach((functions) => replaceIn(functions, old, replacement));
  }

  /**
   * Wraps whatever is held under these of the book's names. Two names may hold the same function.
   * @param {string[]} names @param {(name: string, spelling: string, original: any) => Function} wrapper
   */
  wrap(names, wrapper) {
    /** @param {string} name @param {string} spelling @param {unknown} value */
    const wrapped = (name, spelling, value) =>
      names.includes(name) && typeof value === "function" ? wrapper(name, spelling, value) : value;
    for (const { variables, commonJs, definitions } of this.modules) {
      for (const [spelling, { get, set }] of variables) {
        const imported = definitions.find(({ code }) => code.link?.variable === spelling)?.code.link?.imported;
        const name = [spelling, imported ?? ""].map(bookName).find((one) => names.includes(one));
        if (name) set(wrapped(name, spelling, get()));
      }
      for (const [spelling, value] of Object.entries(commonJs.exports ?? {})) {
        Reflect.set(commonJs.exports, spelling, wrapped(bookName(spelling), spelling, value));
      }
    }
    for (const functions of [this.own, this.given]) {
      for (const name of names.filter((one) => functions[one])) {
        const spelling =
          this.spellings.find((one) => bookName(one) === name) ?? name.replace(/(.*)\?/, "is-$1").replaceAll("-", "_");
        functions[name] = wrapped(name, spelling, functions[name]);
      }
    }
  }

  get spellings() {
    return this.modules.flatMap(({ variables }) => [...variables.keys()]);
  }

  /**
   * `NUMBER:LINE` for the innermost of the learner's definitions in a stack, or `?`.
   * @param {unknown} stack
   */
  locationIn(stack) {
    const [, number, line] = String(stack).match(/definition-(\d+):(\d+)/) ?? [];
    const lines = this.sources.definitions.find((one) => one.number === Number(number))?.lines;
    return lines ? `${number}:${lines[Number(line) - 1]}` : "?";
  }

  /** @param {Module} module @param {string} from */
  require(module, from) {
    const other = this.linkedFrom(module, from);
    if (other) this.start(other);
    if (other || isTheEditions(from)) return other?.commonJs.exports ?? this.namespace(module, from);
    try {
      const found = createRequire(module.path)(from);
      this.packages.set(from, found);
      return found;
    } catch (/** @type {any} */ error) {
      if (error.code !== "MODULE_NOT_FOUND" || isLocal(from)) throw error;
      return this.namespace(module, from);
    }
  }

  /** @param {Module} module */
  start(module) {
    if (module.hasStarted) return;
    module.hasStarted = true;
    for (const [from, , to] of this.sources.links) {
      if (from === module.file) this.start(this.modules[to]);
    }
    for (const definition of module.definitions.filter(({ code }) => code.text)) {
      if (this.run(module, definition)) this.link();
    }
  }

  /**
   * Says whether the statement was new.
   * @param {Module} module @param {Definition} definition
   */
  run(module, definition) {
    const { number, file, code } = definition;
    const key = `${file}:${code.id}`;
    if (this.outcomes.has(key)) return false;
    this.outcomes.set(key, null);
    this.running.push(number);
    this.reportProgress();
    try {
      const text = definition.calleesWithProbes ? require("./probes.cjs").withProbes(definition) : code.text;
      module.evaluate(`${text}\n//# sourceURL=definition-${number}`);
    } catch (/** @type {any} */ error) {
      this.outcomes.set(key, String(error?.message ?? error).split("\n")[0]);
      code.declares.forEach((name) => module.assumed.add(name));
    }
    this.running.pop();
    this.reportProgress();
    return true;
  }

  /** Tells the grader which definition is running, so that it can stop one that never ends. */
  reportProgress() {
    this.send(...(this.running.length > 0 ? ["evaluating", this.running.at(-1)] : ["evaluated"]));
  }

  /** Gives every name that comes from elsewhere its value as things now stand. */
  link() {
    for (const name of [...Object.keys(this.given), "encode-symbol", "successive-merge"]) {
      const found = this.modules.flatMap((module) => module.values((spelling) => bookName(spelling) === name));
      this.own[name] =
        [...found, ...this.fromPackages(name)].find((value) => typeof value === "function") ?? this.given[name];
    }
    for (const module of [...this.modules].reverse()) {
      for (const { link } of module.definitions.map(({ code }) => code)) {
        if (link && !module.own.has(link.variable)) {
          module.variables
            .get(link.variable)
            ?.set(this.imported(module, link.from, link.imported) ?? missing(link.variable));
        }
      }
      for (const name of module.assumed) module.variables.get(name)?.set(this.supply(name) ?? missing(name));
    }
  }

  /**
   * What the learner takes from installed packages under one of the book's names.
   * @param {string} name
   */
  fromPackages(name) {
    const spellings = this.spellings.filter((spelling) => bookName(spelling) === name);
    const installed = [...this.packages].filter(([from]) => !isBuiltin(from));
    return installed.flatMap(([, found]) => spellings.map((spelling) => found[spelling] ?? found.default?.[spelling]));
  }

  /**
   * From any of the learner's files, or else from the book.
   * @param {string} spelling
   */
  supply(spelling) {
    const name = bookName(spelling);
    const definers = this.modules.filter((module) => !module.assumed.has(spelling));
    const [found] = definers.flatMap((module) => module.values((other) => other === spelling));
    try {
      return found ?? (Object.hasOwn(this.own, name) ? this.own[name] : samples(this.own)[name]?.());
    } catch {
      // The learner's constructors may not be whole yet.
      return undefined;
    }
  }

  /**
   * @param {Module} module @param {string | undefined} from @param {string} spelling
   * @returns {any}
   */
  imported(module, from, spelling) {
    if (from !== undefined && this.packages.has(from)) {
      const found = this.packages.get(from);
      return spelling === "*" ? found : (found[spelling] ?? found.default?.[spelling]);
    }
    const other = from === undefined ? module : this.linkedFrom(module, from);
    const wanted = spelling === "default" ? "__default" : spelling;
    const [found] = other?.values((name) => name === wanted, other.declared) ?? [];
    if (found !== undefined) return found;
    if (spelling === "*" || spelling === "default") {
      return typeof other?.commonJs.exports === "function" ? other.commonJs.exports : this.namespace(module, from);
    }
    if (from === undefined || isLocal(from) || other) return this.supply(spelling);
    if (!isTheEditions(from)) return missing(spelling, from);
    return this.packaged[bookName(spelling)] ?? this.given[bookName(spelling)];
  }

  /** @param {Module} module @param {string | undefined} from */
  namespace(module, from) {
    return new Proxy({}, { get: (_, name) => this.imported(module, from, String(name)) });
  }

  /** @param {Module} module @param {string} from */
  linkedFrom(module, from) {
    const link = this.sources.links.find(([file, written]) => file === module.file && written === from);
    return link && this.modules[link[2]];
  }

  /** @param {Module} module @param {string} from */
  async importPackage(module, from) {
    if (isTheEditions(from) || this.linkedFrom(module, from) || this.packages.has(from)) return;
    // A package that is only for `import` has no entry that `require` can find.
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
        // If it is nowhere, that is reported when one of its names is used.
      }
    }
  }
}

/** @param {string} from */
const isTheEditions = (from) => /^(sicp|js-slang|source-academy)/.test(from);

/**
 * Returns a function that stands in for an undefined name, and throws when it is called.
 * @param {string} name @param {string} [uninstalledPackage] The package that was to supply the name.
 */
const missing = (name, uninstalledPackage) => () => {
  throw Object.assign(new ReferenceError(`${name} is not defined`), { uninstalledPackage });
};

/** @param {any} holder @param {unknown} old @param {unknown} replacement */
function replaceIn(holder, old, replacement) {
  for (const [name, value] of Object.entries(holder ?? {})) {
    if (value === old) holder[name] = replacement;
  }
}

module.exports = { Program };
