// Paints the recorded strokes of the chosen setting. _page.py and _recorder.py write the data.
(async (script) => {
  const root = script.parentElement;
  const bytes = Uint8Array.from(atob(script.dataset.frames), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const { shapes, styles, layers, frames, texts, interval } = await new Response(stream).json();
  const inputs = [...root.querySelectorAll("input, select")];

  function paint(canvas, strokes) {
    const pen = canvas.getContext("2d");
    pen.clearRect(0, 0, canvas.width, canvas.height);
    pen.lineJoin = "round";
    for (let at = 0; at < strokes.length; at += 4) {
      const [shape, style, x, y] = strokes.slice(at, at + 4);
      const [grid, data] = shapes[shape];
      const [fill, colour, width, dashes, clip] = styles[style];
      const path = new Path2D();
      path.addPath(new Path2D(data), new DOMMatrix([1 / grid, 0, 0, 1 / grid, x / 2, y / 2]));
      pen.save();
      if (clip) {
        pen.beginPath();
        pen.rect(...clip);
        pen.clip();
      }
      if (fill) {
        pen.fillStyle = fill;
        pen.fill(path);
      }
      if (width) {
        pen.strokeStyle = colour;
        pen.lineWidth = width;
        pen.setLineDash(dashes);
        pen.stroke(path);
      }
      pen.restore();
    }
  }

  function show() {
    let frame = 0;
    inputs.forEach((input, index) => {
      frame = frame * texts[index].length + Number(input.value);
      const readout = input.closest(".control").querySelector(".value");
      if (readout) {
        readout.textContent = texts[index][input.value];
        input.setAttribute("aria-valuetext", readout.textContent);
      }
    });
    const [escapedText, ...panels] = frames[frame];
    root.querySelector("[role=status]").innerHTML = escapedText;
    root.querySelectorAll("canvas").forEach((canvas, index) => paint(canvas, layers[panels[index]]));
  }

  for (const button of root.querySelectorAll("button")) {
    const slider = button.parentElement.querySelector("input");
    const advance = () => {
      slider.value = (Number(slider.value) + 1) % (Number(slider.max) + 1);
      show();
    };
    let timer = null;
    button.addEventListener("click", () => {
      clearInterval(timer);
      timer = timer === null ? setInterval(advance, interval) : null;
      button.textContent = timer === null ? "Play" : "Pause";
    });
  }
  root.addEventListener("input", show);
  // These keys turn a page or a slide; here they belong to the controls.
  root.addEventListener("keydown", (event) => {
    if (/^(Arrow|Home|End| )/.test(event.key)) event.stopPropagation();
  });
  show();
  root.dataset.ready = "true";
})(document.currentScript);
