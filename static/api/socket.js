/** A websocket that delivers the server's messages in order, and reconnects until the last has come. */

const FIRST_RETRY = 300;
const LONGEST_RETRY = 4_000;

/**
 * @template {{type: string}} Message
 * @param {string} path Relative to the page, so that it works under a path prefix.
 * @param {(message: Message) => void} onMessage
 * @param {() => void} onDrop
 * @returns {() => void} Stops it. Nothing is delivered afterwards.
 */
export function listen(path, onMessage, onDrop) {
  const address = new URL(path, location.href);
  address.protocol = address.protocol.replace("http", "ws");
  let stopped = false;
  let wasBusy = false;
  let wait = FIRST_RETRY;
  let queue = Promise.resolve();
  let socket = open();

  function open() {
    const opened = new WebSocket(address);
    opened.binaryType = "arraybuffer";
    // Unzipping is asynchronous, so everything passes through one queue.
    opened.onmessage = ({ data }) => {
      queue = queue.then(() => deliver(data));
    };
    opened.onclose = () => {
      queue = queue.then(retry);
    };
    return opened;
  }

  /** @param {string | ArrayBuffer} data */
  async function deliver(data) {
    if (stopped) return;
    const message = typeof data === "string" ? JSON.parse(data) : await unzip(data);
    if (stopped) return;
    wasBusy = message.type === "busy";
    if (!wasBusy) wait = FIRST_RETRY;
    if (message.type === "done" || message.type === "error") stop();
    onMessage(message);
  }

  function retry() {
    if (stopped) return;
    if (!wasBusy) onDrop();
    wasBusy = false;
    // The random part keeps a whole class from returning at the same instant.
    setTimeout(() => (socket = stopped ? socket : open()), wait * (0.5 + Math.random()));
    wait = Math.min(2 * wait, LONGEST_RETRY);
  }

  function stop() {
    stopped = true;
    socket.close();
  }
  return stop;
}

/** @param {BlobPart} bytes */
export const unzip = (bytes) =>
  new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
