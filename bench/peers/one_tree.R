# Usage: one_tree.R JOB TREE [NAMES]. Does a job as a user of ape would, and prints the answer.
suppressMessages(library(ape))
args <- commandArgs(trailingOnly = TRUE)
job <- args[1]
tree <- read.tree(args[2])
names <- if (length(args) > 2) readLines(args[3])

if (job == "mrca") {
  parents <- integer(max(tree$edge))
  parents[tree$edge[, 2]] <- tree$edge[, 1]
  node <- getMRCA(tree, names)
  depth <- 0
  while ((node <- parents[node]) > 0) depth <- depth + 1
  cat(depth, "\n")
} else {
  result <- switch(job, induce = keep.tip(tree, names), export = tree, consensus = consensus(tree, p = 0.5))
  cat(write.tree(result), "\n")
}
