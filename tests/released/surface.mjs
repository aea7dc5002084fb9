// Lists all that a package's types declare: node tests/released/surface.mjs dist/package
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

/**
 * One line for each export, field, argument and allowed word. An addition adds lines and changes none.
 *
 * @param {string} folder of the package
 */
export function surface(folder) {
  const entry = join(folder, "types/index.d.ts");
  const program = ts.createProgram([entry], { strict: true, module: ts.ModuleKind.NodeNext, lib: ["lib.es2022.d.ts"], types: [] });
  const checker = program.getTypeChecker();
  const module = /** @type {ts.Symbol} */ (checker.getSymbolAtLocation(/** @type {ts.SourceFile} */ (program.getSourceFile(entry))));
  /** @type {Set<string>} */
  const lines = new Set();
  /** @param {ts.Symbol} symbol */
  const isOwn = (symbol) => symbol.declarations?.some((node) => !program.isSourceFileDefaultLibrary(node.getSourceFile()));
  /** @param {ts.Type} type */
  const isSpeltOut = (type) =>
    checker.isArrayLikeType(type) ||
    type.getCallSignatures().length > 0 ||
    (type.flags & ts.TypeFlags.Object && type.symbol.name === "__type" && !type.aliasSymbol);

  /** @type {(path: string, type: ts.Type) => void} */
  function members(path, type) {
    if (checker.isArrayLikeType(type)) {
      const items = checker.getTypeArguments(/** @type {ts.TypeReference} */ (type));
      return items.forEach((item, index) => describe(`${path}[${checker.isTupleType(type) ? index : ""}]`, item));
    }
    for (const field of type.getProperties().filter(isOwn)) {
      describe(`${path}.${field.name}`, checker.getTypeOfSymbol(field));
    }
    for (const call of type.getCallSignatures()) {
      const declared = call.getDeclaration().parameters;
      lines.add(`${path} needs ${declared.filter((parameter) => !checker.isOptionalParameter(parameter)).length} arguments`);
      call.parameters.forEach((parameter, index) => describe(`${path}(${index})`, checker.getTypeOfSymbol(parameter)));
      describe(`${path}()`, call.getReturnType());
    }
  }

  /** @type {(path: string, type: ts.Type, isDefinition?: boolean) => void} */
  function describe(path, type, isDefinition = false) {
    const kinds = (type.isUnion() ? type.types : [type]).map((choice) => {
      if (choice.isStringLiteral()) lines.add(`${path} = "${choice.value}"`);
      else if ((isDefinition && choice.flags & ts.TypeFlags.Object) || isSpeltOut(choice)) members(path, choice);
      else return checker.typeToString(checker.getBaseTypeOfLiteralType(choice));
      return choice.isStringLiteral() ? "word" : checker.isArrayLikeType(choice) ? "list" : "object";
    });
    lines.add(`${path}: ${[...new Set(kinds)].sort().join(" | ")}`);
  }

  for (const symbol of checker.getExportsOfModule(module)) {
    const isType = symbol.flags & ts.SymbolFlags.Type;
    describe(symbol.name, isType ? checker.getDeclaredTypeOfSymbol(symbol) : checker.getTypeOfSymbol(symbol), true);
  }
  return [...lines].sort();
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(surface(process.argv[2]).join("\n"));
