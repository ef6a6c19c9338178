import * as vscode from "vscode";
import type { Picture } from "../../view/protocol";

/** Marks the current line while the editor shows none itself: during a drag of the timeline, and in a slow run. */
export class Follower implements vscode.Disposable {
  private readonly mark = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor("editor.stackFrameHighlightBackground"),
  });

  dispose(): void {
    this.mark.dispose();
  }

  /** Without a picture, takes the mark away. */
  follow(picture?: Picture): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const here = picture?.line && editor.document.uri.toString() === vscode.Uri.file(picture.source).toString();
      const ranges = here ? [new vscode.Range(picture.line - 1, 0, picture.line - 1, 0)] : [];
      editor.setDecorations(this.mark, ranges);
      if (ranges[0]) {
        editor.revealRange(ranges[0], vscode.TextEditorRevealType.InCenterIfOutsideViewport);
      }
    }
  }
}
