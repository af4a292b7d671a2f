import { isDeepStrictEqual } from "node:util";
import type { Update } from "../../collection.ts";
import { type Fields, isFields, toStored, unsupportedOperator } from "./values.ts";

/** Gives a field's new value from its old one. `undefined` stands for a missing field. */
type Operator = (old: unknown, operand: unknown) => unknown;

const OPERATORS: Readonly<Record<string, Operator>> = {
  $set: (_, operand) => operand,
  $unset: () => undefined,
  $inc: (old = 0, operand) => toStored(asNumber(old) + asNumber(operand)),
  $max: (old, operand) => Math.max(asNumber(old ?? operand), asNumber(operand)),
  $currentDate: () => toStored(new Date()),
  $addToSet(old = [], operand) {
    if (!Array.isArray(old)) throw new Error("$addToSet needs an array.");
    return old.some((item) => isDeepStrictEqual(item, operand)) ? old : [...old, operand];
  },
} satisfies Record<keyof Update, Operator>;

/** Checks an update, and gives the function that applies it, in place, to a document in its stored form. */
export function compileUpdate(update: Update): (document: Fields) => void {
  const changes = Object.entries(update).flatMap(([name, operands]) => {
    if (!Object.hasOwn(OPERATORS, name)) throw unsupportedOperator(name);
    return Object.entries(operands ?? {})
      .filter(([, operand]) => operand !== undefined)
      .map(([path, operand]) => ({ path, operator: OPERATORS[name], operand: toStored(operand) }));
  });
  checkConflicts(changes.map(({ path }) => path));
  return (document) => {
    const { _id } = document;
    for (const { path, operator, operand } of changes)
      changeAt(document, path.split("."), (old) => operator(old, operand));
    if (document._id !== _id) throw new Error("An update cannot change a document's _id.");
  };
}

function changeAt(parent: object, [step, ...rest]: string[], change: (old: unknown) => unknown): void {
  if (step === "" || step.startsWith("$") || step in Object.prototype)
    throw new Error(`A field named ${JSON.stringify(step)} cannot be updated.`);
  const isArray = Array.isArray(parent);
  if (isArray && !/^\d+$/.test(step)) throw new Error(`An array has no field "${step}" to update.`);
  const old: unknown = Reflect.get(parent, step);
  if (rest.length === 0) {
    const value = change(old);
    // JSON leaves out a field that is undefined, and writes null for such an element, which is what MongoDB does.
    if (value !== old) Reflect.set(parent, step, value);
  } else if (isFields(old) || Array.isArray(old)) {
    changeAt(old, rest, change);
  } else if (change(undefined) !== undefined) {
    if (old !== undefined) throw new Error(`"${step}" has no fields to update.`);
    const child = {};
    changeAt(child, rest, change);
    Reflect.set(parent, step, child);
  }
}

function asNumber(value: unknown): number {
  if (typeof value !== "number") throw new Error("$inc and $max work only on numbers.");
  return value;
}

/** MongoDB refuses these, so a query that passed only here would fail in production. */
function checkConflicts(paths: readonly string[]): void {
  const prefixes = paths.map((path) => `${path}.`).sort();
  const twice = prefixes.find((prefix, at) => prefixes[at + 1]?.startsWith(prefix));
  if (twice) throw new Error(`An update changes "${twice.slice(0, -1)}" twice, which is a conflict.`);
}
