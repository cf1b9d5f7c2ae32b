import { useEffect, useState } from "preact/hooks";

/** All that is on the screen. It is kept after the "#", where a long list of names is no burden to a server. */
export interface Address {
  /** The collection whose trees are listed, and the page of a list. */
  readonly trees?: string;
  readonly page?: number;
  readonly tree?: string;
  /** The clade in view, and what was unfolded, folded or searched for in it. */
  readonly top?: number;
  readonly offset?: number;
  readonly open?: readonly number[];
  readonly closed?: readonly number[];
  readonly show?: number;
  /** The selected node. */
  readonly node?: number;
  readonly polar?: boolean;
  readonly cladogram?: boolean;
  readonly rows?: number;
  readonly color?: string;
  readonly concordance?: string;
  /** A group to mark: by names, or as TREE:NODE. */
  readonly taxa?: readonly string[];
  readonly tipsOf?: string;
  readonly induced?: boolean;
  /** Whether the panel is about the group, rather than the selected node. */
  readonly group?: boolean;
  /** The collection that is asked about the clade or group. */
  readonly in?: string;
}

export type TreeAddress = Address & { readonly tree: string };

const text = ([first]: string[]): string => first;
const flag = (): boolean => true;
const numbers = (values: string[]): number[] => values.filter((value) => /^\d+$/.test(value)).map(Number);
const number = (values: string[]): number | undefined => numbers(values)[0];

const READERS: { readonly [Key in keyof Address]-?: (values: string[]) => Address[Key] } = {
  trees: text,
  page: number,
  tree: text,
  top: number,
  offset: number,
  open: numbers,
  closed: numbers,
  show: number,
  node: number,
  polar: flag,
  cladogram: flag,
  rows: number,
  color: text,
  concordance: text,
  taxa: (values) => values,
  tipsOf: text,
  induced: flag,
  group: flag,
  in: text,
};

function currentAddress(): Address {
  const given = new URLSearchParams(location.hash.slice(1));
  const readers = Object.entries(READERS).filter(([key]) => given.has(key));
  return Object.fromEntries(readers.map(([key, read]) => [key, read(given.getAll(key))]));
}

export function queryString(parameters: object): string {
  const pairs = Object.entries(parameters).flatMap(([key, value]) =>
    value === undefined || value === false ? [] : [value].flat().map((item) => [key, String(item)]),
  );
  return new URLSearchParams(pairs).toString();
}

export function linkTo(address: Address): string {
  return `#${queryString(address).replaceAll("%2F", "/")}`;
}

/** Changes part of the address. With `replace`, Back passes over the step. */
export function go(change: Address, { replace = false } = {}): void {
  const link = linkTo({ ...currentAddress(), ...change });
  if (replace) location.replace(link);
  else location.hash = link;
}

export function useAddress(): Address {
  const [address, setAddress] = useState(currentAddress);
  useEffect(() => {
    const follow = (): void => setAddress(currentAddress());
    addEventListener("hashchange", follow);
    follow();
    return () => removeEventListener("hashchange", follow);
  }, []);
  return address;
}
