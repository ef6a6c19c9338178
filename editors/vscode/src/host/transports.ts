// Fits a connection to the WebAssembly to the language client's library.

import * as vscode from "vscode";
import { AbstractMessageReader, AbstractMessageWriter } from "vscode-languageclient";
import type { DataCallback, Message, MessageTransports } from "vscode-languageclient";
import type { Connection } from "../../../wasm/servers";

export function transportsOver(connection: Connection, onDeath: vscode.Event<Error>): MessageTransports {
  return { reader: new Reader(connection, onDeath), writer: new Writer(connection) };
}

class Reader extends AbstractMessageReader {
  private readonly subscription: vscode.Disposable;

  constructor(
    private readonly connection: Connection,
    onDeath: vscode.Event<Error>,
  ) {
    super();
    this.subscription = onDeath(() => {
      this.fireClose();
    });
  }

  listen(callback: DataCallback): vscode.Disposable {
    this.connection.onMessage = (message) => {
      callback(message as Message);
    };
    return vscode.Disposable.from(this);
  }

  override dispose(): void {
    this.subscription.dispose();
    this.connection.close();
    super.dispose();
  }
}

class Writer extends AbstractMessageWriter {
  constructor(private readonly connection: Connection) {
    super();
  }

  write(message: Message): Promise<void> {
    this.connection.send(message);
    return Promise.resolve();
  }

  end(): void {
    this.connection.close();
  }
}
