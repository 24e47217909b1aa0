// Cells pasted into the emission grid. Whole rows go to the preview; a narrow block is typed in.

const NARROW = 3;

function inputsUnder(start, block) {
  const { cellIndex } = start.closest("td");
  const rows = [...start.closest("table").tBodies];
  const first = rows.indexOf(start.closest("tbody"));
  return block.flatMap((cells, down) =>
    cells.map((text, across) => [
      rows[first + down]?.rows[0].cells[cellIndex + across]?.querySelector(
        ":not([hidden]) > input.form-control",
      ),
      text.trim(),
    ]),
  );
}

document.addEventListener("paste", (event) => {
  const start = event.target.closest?.('[data-grid="emissions"] td :is(input, select)');
  const text = event.clipboardData.getData("text/plain").replace(/[\r\n]+$/, "");
  if (!start || !/[\t\n]/.test(text)) return;
  event.preventDefault();
  const block = text.split(/\r?\n/).map((line) => line.split("\t"));
  const targets = inputsUnder(start, block);
  const hasHeadings = block.length > 1 && !/\d/.test(block[0].join("")) && /\d/.test(block[1].join(""));
  if (block[0].length <= NARROW && !hasHeadings && targets.every(([input]) => input)) {
    for (const [input, value] of targets) {
      input.value = value;
      input.dispatchEvent(new Event("input", { bubbles: true }));
    }
    return;
  }
  start.form.elements.pasted_rows.value = text;
  start.form.requestSubmit(start.form.querySelector('button[value="preview_paste"]'));
});
