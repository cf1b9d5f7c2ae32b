import { render, type VNode } from "preact";
import { useEffect } from "preact/hooks";
import { useAddress } from "./address.js";
import { CollectionPage } from "./pages/collection.js";
import { HomePage } from "./pages/home.js";
import { TreePage } from "./pages/tree.js";

function Viewer(): VNode {
  const address = useAddress();
  const { tree, trees, page = 0 } = address;
  useEffect(() => {
    document.title = [tree ?? trees, "phylostore"].filter(Boolean).join(" · ");
  }, [tree, trees]);
  if (tree !== undefined) return <TreePage key={tree} address={{ ...address, tree }} />;
  return trees === undefined ? <HomePage /> : <CollectionPage key={trees} name={trees} page={page} />;
}

render(<Viewer />, document.body);
