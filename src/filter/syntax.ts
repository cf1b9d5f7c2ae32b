import { ParseError, type Position } from "../errors.js";

export type Literal = number | string | boolean;
export type Comparison = "=" | "!=" | "<" | "<=" | ">" | ">=";

/** Something in the text of a filter, with the index at which it starts. */
export interface Placed<Value> {
  readonly value: Value;
  readonly at: number;
}

/** Tests joined by `and`, `or` and `not`. */
export type Logic<Test> =
  | { readonly kind: "and" | "or"; readonly operands: readonly Logic<Test>[] }
  | { readonly kind: "not"; readonly operand: Logic<Test> }
  | { readonly kind: "test"; readonly test: Test };

/** A test as it was written. With the operator "alone", the field stands by itself. */
export interface WrittenTest {
  readonly field: Placed<string>;
  readonly backQuoted: boolean;
  readonly operator: Comparison | "in" | "contains" | "missing" | "alone";
  readonly values: readonly Placed<Literal>[];
}

export function positionIn(text: string, at: number): Position {
  const lines = text.slice(0, at).split("\n");
  return { file: "The filter", line: lines.length, column: lines[lines.length - 1].length + 1 };
}

export function filterError(text: string, at: number, reason: string): ParseError {
  return new ParseError(reason, positionIn(text, at));
}
