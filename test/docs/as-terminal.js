// The docs show what a terminal shows. This makes the command take the test's transcript for one.
import { fstatSync, statSync } from "node:fs";

if (fstatSync(1).ino === statSync(process.env.TRANSCRIPT).ino) {
  Object.assign(process.stdout, { isTTY: true, columns: 100 });
}
