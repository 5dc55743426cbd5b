import { once } from "node:events";
import { connect, type Socket } from "node:net";

// A client on bare sockets. Node's own would cost more than either server, and hide the difference between them.

export interface Load {
  readonly connections: number;
  readonly requests: number;
  target(): string;
}

/** Requests a second. Each connection waits for its answer before it asks again. */
export async function rateOf(port: number, { connections, requests, target }: Load): Promise<number> {
  const sockets = Array.from({ length: connections }, () => connect({ port, host: "127.0.0.1", noDelay: true }));
  await Promise.all(sockets.map((socket) => once(socket, "connect")));
  let left = requests;
  const next = (): string | undefined => (left-- > 0 ? target() : undefined);
  const started = performance.now();
  try {
    await Promise.all(sockets.map((socket) => converse(socket, next)));
  } finally {
    for (const socket of sockets) socket.destroy();
  }
  return (1000 * requests) / (performance.now() - started);
}

function converse(socket: Socket, next: () => string | undefined): Promise<void> {
  return new Promise((resolve, reject) => {
    let awaited = 0;
    const ask = (): void => {
      const target = next();
      if (target === undefined) resolve();
      else socket.write(`GET ${target} HTTP/1.1\r\nHost: localhost\r\n\r\n`);
    };
    socket.on("error", reject).on("close", () => reject(new Error("the server closed the connection")));
    socket.on("data", (chunk: Buffer) => {
      if (awaited === 0) {
        const head = chunk.toString("latin1", 0, chunk.indexOf("\r\n\r\n") + 4);
        if (!head.startsWith("HTTP/1.1 200")) reject(new Error(`the server answered: ${head}`));
        awaited = head.length + Number(/content-length: (\d+)/i.exec(head)?.[1]);
      }
      awaited -= chunk.length;
      if (awaited === 0) ask();
    });
    ask();
  });
}
