// The questions of "Ask one tree", answered straight from their definitions, slowly, on linked objects.
// Of the product, this uses only a tree's raw parents, names, lengths and supports.

export function linkNodes(tree) {
  const nodes = [];
  for (let id = 0; id < tree.size; id++) {
    const parent = nodes[tree.parent(id)] ?? null;
    nodes.push({
      id,
      parent,
      children: [],
      name: tree.name(id),
      length: tree.length(id),
      support: tree.support(id),
    });
    nodes[id].lineage = [nodes[id], ...lineage(parent)];
    parent?.children.push(nodes[id]);
  }
  return nodes;
}

export const lineage = (node) => node?.lineage ?? [];
export const preorder = (node) => [node, ...node.children.flatMap(preorder)];
export const postorder = (node) => [...node.children.flatMap(postorder), node];
export const levelOrder = (node) => preorder(node).toSorted((a, b) => lineage(a).length - lineage(b).length);
export const isTip = (node) => node.children.length === 0;
export const tipsOf = (node) => preorder(node).filter(isTip);
export const mrca = (nodes) =>
  lineage(nodes[0]).find((above) => nodes.every((node) => lineage(node).includes(above)));

const sum = (lengths) => (lengths.includes(null) ? null : lengths.reduce((a, b) => a + b, 0));

export function distance(a, b) {
  const common = new Set(lineage(mrca([a, b])));
  const path = [...lineage(a), ...lineage(b)].filter((node) => !common.has(node));
  return { distance: sum(path.map(({ length }) => length)), branches: path.length };
}

export function describe(node) {
  const { id, name, length, support } = node;
  const { distance: fromRoot, branches } = distance(lineage(node).at(-1), node);
  const place = { depth: branches, distance: fromRoot, tips: tipsOf(node).length };
  return { id, parent: node.parent?.id ?? null, name, length, support, ...place, annotations: {} };
}

export function details(node) {
  const reaches = tipsOf(lineage(node).at(-1)).map((tip) => describe(tip).distance);
  return {
    ...describe(node),
    children: node.children.map(({ id }) => id),
    siblings: (node.parent?.children ?? []).filter((other) => other !== node).map(({ id }) => id),
    descendants: preorder(node).length - 1,
    degree: node.children.length + (node.parent ? 1 : 0),
    height: reaches.includes(null) ? null : Math.max(...reaches) - describe(node).distance,
    coordinate: lineage(node)
      .slice(0, -1)
      .map((step) => step.parent.children.indexOf(step)),
  };
}

/** A clade as nested data, without ids. */
export function nested({ name, length, support, children }, maxDepth = Number.POSITIVE_INFINITY) {
  return {
    name,
    length,
    support,
    children: maxDepth > 0 ? children.map((child) => nested(child, maxDepth - 1)) : [],
  };
}

export function induce(nodes, keepUnary) {
  const kept = nodes.flatMap(tipsOf);
  const restrict = (node) => {
    const children = node.children
      .filter((child) => tipsOf(child).some((tip) => kept.includes(tip)))
      .map(restrict);
    if (children.length !== 1 || keepUnary) return { ...nested(node, 0), children };
    const [only] = children;
    const supports = [node.support, only.support].filter((support) => support !== null);
    const support = isTip(only) || supports.length === 0 ? null : Math.max(...supports);
    return { ...only, length: sum([node.length, only.length]), support };
  };
  return restrict(mrca(kept));
}

/** The intruders of every smallest clade, or side of a branch, that holds the group. */
export function intruderChoices(nodes, rooted) {
  const group = nodes.flatMap(tipsOf);
  const root = lineage(nodes[0]).at(-1);
  const clades = preorder(root).map(tipsOf);
  const rests = rooted ? [] : clades.map((clade) => tipsOf(root).filter((tip) => !clade.includes(tip)));
  const holding = [...clades, ...rests].filter((side) => group.every((tip) => side.includes(tip)));
  const least = Math.min(...holding.map((side) => side.length));
  return holding
    .filter((side) => side.length === least)
    .map((side) => side.filter((tip) => !group.includes(tip)).map(({ name }) => name));
}

export function nearest(node, count) {
  const others = tipsOf(lineage(node).at(-1)).filter((tip) => tip !== node);
  const measured = others.map((tip) => ({ name: tip.name, id: tip.id, ...distance(node, tip) }));
  const known = measured.filter((tip) => tip.distance !== null).toSorted((a, b) => a.distance - b.distance);
  const unknown = measured.filter((tip) => tip.distance === null).toSorted((a, b) => a.branches - b.branches);
  return [...known, ...unknown].slice(0, count);
}
