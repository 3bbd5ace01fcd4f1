// @ts-check
// Fetches the WebAssembly program, packed where that is possible.

/** @typedef {{ address: string, bytes: number }} ProgramFile */
/** @typedef {{ push(part: Uint8Array): Uint8Array<ArrayBuffer>, hasEnded(): boolean }} Unpacker see tools/unpacker */

const FIRST_BYTE_OF_XZ = 0xfd;

/**
 * Reads a response, and unpacks it if it is packed. The copy that is kept for offline visits is already unpacked.
 * @param {Response} response
 * @param {Unpacker | undefined} unpacker
 * @param {(loaded: number, isPacked: boolean) => void} progress
 */
async function read(response, unpacker, progress) {
  if (!response.ok || !response.body) throw new Error(`${response.url}: status ${response.status}`);
  const reader = response.body.getReader();
  const parts = [];
  let loaded = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    if (loaded === 0 && part.value[0] !== FIRST_BYTE_OF_XZ) unpacker = undefined;
    parts.push(unpacker?.push(part.value) ?? part.value);
    loaded += part.value.length;
    progress(loaded, Boolean(unpacker));
  }
  if (unpacker && !unpacker.hasEnded()) throw new Error(`${response.url} was cut short`);
  const file = new Blob(parts);
  const program = await file.arrayBuffer();
  // A filter may answer with a page of its own.
  if (new TextDecoder().decode(program.slice(0, 4)) !== "\0asm") throw new Error(`${response.url} is not the program`);
  return { program, file };
}

/**
 * Unpacking here keeps the download small on a server that does not compress, but some school networks block archives.
 * @param {{ packed: ProgramFile, plain: ProgramFile }} files
 * @param {() => Promise<Unpacker>} startUnpacker
 * @param {(share: number) => void} progress
 * @returns {Promise<{ program: ArrayBuffer, address: string, file: Blob }>} the program, and the address that it came from
 */
export async function fetchProgram({ packed, plain }, startUnpacker, progress) {
  const from = async (/** @type {ProgramFile} */ { address }, /** @type {Promise<Unpacker> | undefined} */ starting) => {
    const download = new AbortController();
    try {
      const [response, unpacker] = await Promise.all([fetch(address, { signal: download.signal }), starting]);
      return { address, ...(await read(response, unpacker, (loaded, isPacked) => progress(loaded / (isPacked ? packed : plain).bytes))) };
    } finally {
      // A download that failed must not go on beside the next one.
      download.abort();
    }
  };
  return from(packed, startUnpacker()).catch(() => from(plain, undefined));
}
