// Runs the converter as WebAssembly, off the page's thread. main.go defines call and cancel.
importScripts("wasm_exec.js");

self.reply = (id, answer, error) => postMessage({ id, answer, error });

// The module is stored compressed, so that the download is small on any host.
// Some hosts say so in a header, and then the browser has unpacked it already.
async function load() {
  const response = await fetch("lcdimg.wasm.gz");
  if (!response.ok) throw new Error(`lcdimg.wasm.gz: the host answers ${response.status}`);
  let bytes = new Uint8Array(await response.arrayBuffer());
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) {
    const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
    bytes = await new Response(unpacked).arrayBuffer();
  }
  const go = new Go();
  const { instance } = await WebAssembly.instantiate(bytes, go.importObject);
  // It ends only if it runs out of memory.
  go.run(instance).finally(() => postMessage({ fatal: "the converter has stopped: load the page again" }));
}

const loaded = load();

self.onmessage = async ({ data }) => {
  try {
    await loaded;
    if (data.cancel) self.cancel(data.id);
    else self.call(data.id, data.name, data.params, new Uint8Array(data.body));
  } catch (error) {
    postMessage({ fatal: `the converter cannot run: ${error.message}` });
  }
};
