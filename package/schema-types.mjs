// Writes the TypeScript types of the study and of the results from their JSON Schemas, so that they follow the solver.

/**
 * As much of JSON Schema as the solver's use.
 * @typedef {object} Schema
 * @property {string} [description]
 * @property {string} [$ref]
 * @property {Record<string, Schema>} [$defs]
 * @property {Schema[]} [anyOf]
 * @property {Schema[]} [oneOf]
 * @property {unknown} [const]
 * @property {unknown[]} [enum]
 * @property {string | string[]} [type]
 * @property {Schema} [items]
 * @property {number} [minItems]
 * @property {number} [maxItems]
 * @property {Record<string, Schema>} [properties]
 * @property {string[]} [required]
 */

/** @typedef {(type: string) => string} Optional gives the type of a field that may be left out */

/** @type {Record<string, string>} The schema merely numbers the uses of a generic type. */
const NAMES = { PerKind: "DeviceCounts", PerKind2: "DeviceCosts" };

/** Parts of results that are spelt out where they are used, so that their names are not promised. */
const UNNAMED = [
  ...["Backfeed", "BranchFlow", "BusLevel", "EndCurrents", "Island", "RelayCurrent", "SourceFlow"],
  ...["Change", "Generation", "Plan", "PrimaryTime", "Shortage", "Step"],
];

/** Fields that results of release 0.1 lack. They are typed as optional, so that those results still fit. */
const LATER = ["coverage"];

/** @param {string} name */
const named = (name) => NAMES[name] ?? name;

/** @param {Schema} schema the study's */
export function studyTypes(schema) {
  const declarations = declared(Object.entries({ Study: schema, ...schema.$defs }), (type) => `${type} | undefined`);
  return ["// Generated from study.schema.json.\n", ...declarations].join("\n");
}

/**
 * @param {Schema} schema the results'
 * @param {Schema} study whose types the results share
 */
export function resultTypes({ $defs = {} }, { $defs: ofStudy = {} }) {
  const shared = Object.keys($defs).filter((name) => name in ofStudy);
  const clash = shared.find((name) => $defs[name].description !== ofStudy[name].description);
  if (clash) throw new Error(`The study and the results have different types named ${clash}. Use #[schemars(rename)].`);
  /** @type {(key: string, part: Schema | null) => unknown} */
  const spellOut = (_, part) => {
    const name = UNNAMED.find((name) => part?.$ref === `#/$defs/${name}`);
    return name ? { ...withLaterFieldsOptional($defs[name]), description: part?.description } : part;
  };
  /** @type {[string, Schema][]} */
  const own = Object.entries($defs)
    .filter(([name]) => !shared.includes(name) && !UNNAMED.includes(name))
    .map(([name, part]) => [name, JSON.parse(JSON.stringify(withLaterFieldsOptional(part), spellOut))]);
  const imports = `import type { ${["Study", ...shared.filter((name) => name !== "PerKind")].join(", ")} } from "./study.js";\n`;
  // A result leaves a field out in place of `null`.
  const declarations = declared(own, (type) => type.replace(/ \| null$/, ""));
  const text = ["// Generated from the schema of the solver's results.\n", imports, ...declarations].join("\n");
  // A study's counts may be `undefined`, and a result's never are.
  return text.replaceAll(NAMES.PerKind, "Partial<Record<DeviceKind, number>>");
}

/** @type {(schema: Schema) => Schema} */
const withLaterFieldsOptional = (schema) => ({ ...schema, required: schema.required?.filter((name) => !LATER.includes(name)) });

/** @type {(types: [name: string, Schema][], optional: Optional) => string[]} */
const declared = (types, optional) =>
  types.map(([name, part]) => {
    const type = typeOf(part, optional, "");
    const isInterface = part.properties && !part.oneOf;
    return `${comment(part, "")}export ${isInterface ? `interface ${named(name)} ${type}` : `type ${named(name)} = ${type};`}\n`;
  });

/**
 * A Rust doc with those of its variants, without its links and with JavaScript's word for nothing.
 * @type {(schema: Schema, indent: string) => string}
 */
function comment({ description = "", oneOf = [] }, indent) {
  const variants = oneOf.filter((variant) => variant.const).map((variant) => ` \`${variant.const}\`: ${variant.description}`);
  const text = [description, ...variants].join("").replaceAll("\n", " ").replaceAll("*/", "* /").replaceAll("`None`", "`null`");
  return text ? `${indent}/** ${text.replace(/\[(`[^`]+`)\](\([^)]*\))?/g, "$1")} */\n` : "";
}

/** @type {(schema: Schema, optional: Optional, indent: string) => string} */
function fields({ properties = {}, required = [] }, optional, indent) {
  const inner = `${indent}  `;
  const lines = Object.entries(properties).map(([name, field]) => {
    const type = typeOf(field, optional, inner);
    return `${comment(field, inner)}${inner}${name}${required.includes(name) ? `: ${type}` : `?: ${optional(type)}`};\n`;
  });
  return `{\n${lines.join("")}${indent}}`;
}

/** @type {(schema: Schema, optional: Optional, indent: string) => string} */
function typeOf(schema, optional, indent) {
  /** @param {Schema} part */
  const of = (part) => typeOf(part, optional, indent);
  const { $ref, type, items, properties, minItems, maxItems } = schema;
  if ($ref) return named($ref.replace("#/$defs/", ""));
  const values = "const" in schema ? [schema.const] : schema.enum;
  if (values) return values.map((value) => JSON.stringify(value)).join(" | ");
  const choices = schema.anyOf ?? schema.oneOf;
  // The fields beside a flattened enum belong to each of its variants.
  /** @type {(choice: Schema) => Schema} */
  const withOwnFields = (choice) => ({
    properties: { ...properties, ...choice.properties },
    required: [...(schema.required ?? []), ...(choice.required ?? [])],
  });
  if (choices) return (properties ? choices.map(withOwnFields) : choices).map(of).join(" | ");
  if (properties) return fields(schema, optional, indent);
  if (Array.isArray(type)) return type.map((one) => of({ ...schema, type: one })).join(" | ");
  if (type === "array" && items) {
    const item = of(items);
    if (minItems && minItems === maxItems) return `[${Array(minItems).fill(item).join(", ")}]`;
    return item.includes(" ") ? `(${item})[]` : `${item}[]`;
  }
  if (type === "integer") return "number";
  if (type === "number" || type === "string" || type === "boolean" || type === "null") return type;
  throw new Error(`There is no TypeScript type yet for this part of a schema: ${JSON.stringify(schema)}`);
}
