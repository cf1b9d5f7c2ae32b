import type { ComponentChildren, VNode } from "preact";
import { linkTo } from "../address.js";

export function Header({ children }: { children?: ComponentChildren }): VNode {
  return (
    <header>
      <a class="brand" href={linkTo({})}>
        <img src="icon.svg" alt="" width="26" height="26" />
        phylostore
      </a>
      {children}
    </header>
  );
}
