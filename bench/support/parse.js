// Our side of the parsing row: a whole process that loads a tree through the library.
import { readTrees } from "../../dist/lib/index.js";

for await (const tree of readTrees(process.argv[2])) console.log(tree.size);
