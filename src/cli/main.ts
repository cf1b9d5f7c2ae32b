import { reportFailure } from "./failure.js";
import { buildProgram } from "./program.js";
import { Session } from "./session.js";

async function main(args: readonly string[]): Promise<void> {
  const session = new Session();
  let status = 0;
  try {
    const program = await buildProgram(args, session);
    await program.parseAsync(args, { from: "user" });
    await session.out.flush();
    status = session.status;
  } catch (error) {
    status = await reportFailure(error, session);
  }
  await session.close();
  // An input that was left unread, such as a pipe, must not keep the process alive.
  process.exit(status);
}

void main(process.argv.slice(2));
