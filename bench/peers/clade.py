"""Usage: clade.py TREES NAME... Counts the trees in which a branch parts the group from the rest."""
import sys

from treeswift import read_tree_newick

group = set(sys.argv[2:])
supported = 0
for line in open(sys.argv[1]):
    below = {}
    for node in read_tree_newick(line.strip()).traverse_postorder():
        if node.is_leaf():
            members, tips = int(node.label in group), 1
        else:
            members = sum(below[child][0] for child in node.children)
            tips = sum(below[child][1] for child in node.children)
        below[node] = members, tips
    # The root comes last, so these are now the counts of the whole tree.
    sides = {(members, members), (0, tips - members)}
    supported += 2 <= members <= tips - 2 and not sides.isdisjoint(below.values())
print(supported)
