"""Usage: one_tree.py PEER JOB TREE [NAMES]. Does a job as a user of that library would, and prints the answer."""
import sys

peer, job, path = sys.argv[1:4]
names = open(sys.argv[4]).read().split() if len(sys.argv) > 4 else []


def compacttree():
    from CompactTree import compact_tree, traverse_leaves

    tree = compact_tree(path)
    if job == "load":
        return tree.get_num_nodes()
    if job == "export":
        return tree.get_newick()
    # Its own find_mrca cannot be called from Python, so this walks up from the two tips.
    lineages = []
    for node in traverse_leaves(tree):
        if tree.get_label(node) in names:
            lineages.append([node])
            while not tree.is_root(lineages[-1][-1]):
                lineages[-1].append(tree.get_parent(lineages[-1][-1]))
            if len(lineages) == len(names):
                break
    return len(set(lineages[0]) & set(lineages[1])) - 1


def treeswift():
    from treeswift import read_tree_newick

    tree = read_tree_newick(path)
    if job == "mrca":
        return sum(1 for _ in tree.mrca(set(names)).traverse_ancestors(include_self=False))
    return (tree.extract_tree_with(set(names)) if job == "induce" else tree).newick()


def ete4():
    from ete4 import Tree

    tree = Tree(open(path), parser=1)
    if job == "mrca":
        return sum(1 for _ in tree.common_ancestor(names).ancestors())
    if job == "induce":
        tree.prune(names, preserve_branch_length=True)
    return tree.write(parser=1)


print({"CompactTree": compacttree, "TreeSwift": treeswift, "ete4": ete4}[peer]())
