// @ts-check
// Fetches the WebAssembly program, packed where that is possible.

/** @typedef {{ address: string, bytes: number }} ProgramFile */

/**
 * @param {Response} response
 * @param {(loaded: number, isPacked: boolean) => void} progress
 */
async function unpack(response, progress) {
  if (!response.ok || !response.body) throw new Error(`${response.url}: status ${response.status}`);
  const reader = response.body.getReader();
  const parts = [];
  let loaded = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    parts.push(part.value);
    loaded += part.value.length;
    // Some servers unpack it on the way.
    progress(loaded, parts[0][0] === 0x1f);
  }
  const file = new Blob(parts);
  const plain = parts[0]?.[0] === 0x1f ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file;
  const program = await new Response(plain).arrayBuffer();
  // A filter may answer with a page of its own.
  if (new TextDecoder().decode(program.slice(0, 4)) !== "\0asm") throw new Error(`${response.url} is not the program`);
  return { program, file };
}

/**
 * Unpacking here keeps the download small on a server that does not compress, but some school networks block archives.
 * @param {{ packed: ProgramFile, plain: ProgramFile }} files
 * @param {(share: number) => void} progress
 * @returns {Promise<{ program: ArrayBuffer, address: string, file: Blob }>} the program, and the file that it came as
 */
export async function fetchProgram({ packed, plain }, progress) {
  const from = async (/** @type {ProgramFile} */ { address }) => {
    const response = await fetch(address);
    return { address, ...(await unpack(response, (loaded, isPacked) => progress(loaded / (isPacked ? packed : plain).bytes))) };
  };
  return "DecompressionStream" in window ? from(packed).catch(() => from(plain)) : from(plain);
}
