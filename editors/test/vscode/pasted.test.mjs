import { test } from "node:test";
import { startVSCode } from "../harness/vscode.mjs";

const column = "100 Load X\n101 Subt Y\n102 Output\n103 Halt\n104 X, DEC 12\n105 Y, DEC 20\n";

const grades = `public class Grades {
    public static void main(String[] args) {
        int[] marks = new int[3];
        char grade = 'B';
        boolean passed = grade < 'F';
        marks[1] = 70;
        System.out.printf("%c %d%n", grade, marks[1]);
    }
}
`;

test("programs are taken as people paste and write them", async (t) => {
  const code = await startVSCode(t, "book.mas", { files: { "book.mas": column, "grades.josh": grades } });
  const { debug, editor } = code;

  await code.step(t, "a column of addresses is one error, and its fix removes it", async () => {
    await editor.expectSquiggles(1);
    await editor.expectLens("Run");
    await editor.showQuickFix("100", /Remove the column of addresses/);
    await code.screenshot("column");
    await code.press("Enter");
    await editor.expectCode(/^ ?ORG 100 Load X Subt Y/);
    await editor.expectSquiggles(0);
  });

  await code.step(t, "the debugger shows a char, a boolean and a new array", async () => {
    await editor.open("grades.josh");
    await editor.expectLens("Run");
    await debug.setBreakpoint("System.out");
    await code.press("F5");
    await debug.expectStoppedOn("System.out");
    await debug.expectVariables(/marks = .*0, 70, 0.*grade = 'B'.*passed = true/);
    await code.press("F5");
    await debug.expectConsole(/B 70/);
  });
});
