// Runs main.py of the current folder in the MicroPython that the argument names.
import { readdirSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const { loadMicroPython } = await import(pathToFileURL(process.argv[2]));
const python = await loadMicroPython();
for (const name of readdirSync(".").filter((name) => name.endsWith(".py"))) {
    python.FS.writeFile(name, readFileSync(name));
}
python.runPython("import main");
