import type { ComponentChildren, VNode } from "preact";

export function Header({ children }: { children?: ComponentChildren }): VNode {
  return (
    <header>
      <a class="brand" href="#page=0">
        <img src="icon.svg" alt="" width="26" height="26" />
        phylostore
      </a>
      {children}
    </header>
  );
}
