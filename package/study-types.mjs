// Writes the study's TypeScript types from its JSON Schema, so that they follow the solver.

/**
 * As much of JSON Schema as the study's uses.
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
 * @property {Record<string, Schema>} [properties]
 * @property {string[]} [required]
 */

/** @type {Record<string, string>} The schema merely numbers the uses of a generic type. */
const NAMES = { PerKind: "DeviceCounts", PerKind2: "DeviceCosts" };

/** @param {string} name */
const named = (name) => NAMES[name] ?? name;

/** @param {Schema} schema the study's */
export function studyTypes(schema) {
  const declarations = Object.entries({ Study: schema, ...schema.$defs }).map(([name, part]) => {
    const declared = part.properties ? `interface ${named(name)} ${fields(part)}` : `type ${named(name)} = ${typeOf(part)};`;
    return `${comment(part, "")}export ${declared}\n`;
  });
  return ["// Generated from study.schema.json.\n", ...declarations].join("\n");
}

/** @type {(schema: Schema, indent: string) => string} */
const comment = ({ description }, indent) =>
  description ? `${indent}/** ${description.replaceAll("\n", " ").replaceAll("*/", "* /")} */\n` : "";

/** @param {Schema} schema */
function fields({ properties = {}, required = [] }) {
  const lines = Object.entries(properties).map(([name, field]) => {
    const typed = required.includes(name) ? `: ${typeOf(field)}` : `?: ${typeOf(field)} | undefined`;
    return `${comment(field, "  ")}  ${name}${typed};\n`;
  });
  return `{\n${lines.join("")}}`;
}

/**
 * @param {Schema} schema
 * @returns {string}
 */
function typeOf(schema) {
  const { $ref, type, items } = schema;
  if ($ref) return named($ref.replace("#/$defs/", ""));
  const values = "const" in schema ? [schema.const] : schema.enum;
  if (values) return values.map((value) => JSON.stringify(value)).join(" | ");
  const choices = schema.anyOf ?? schema.oneOf;
  if (choices) return choices.map(typeOf).join(" | ");
  if (Array.isArray(type)) return type.map((one) => typeOf({ ...schema, type: one })).join(" | ");
  if (type === "array" && items) return typeOf(items).includes(" ") ? `(${typeOf(items)})[]` : `${typeOf(items)}[]`;
  if (type === "integer") return "number";
  if (type === "number" || type === "string" || type === "boolean" || type === "null") return type;
  throw new Error(`There is no TypeScript type yet for this part of the study's schema: ${JSON.stringify(schema)}`);
}
