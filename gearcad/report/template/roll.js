"use strict";
for (const roller of document.querySelectorAll(".roller")) {
  const SECONDS_A_PITCH = 3;
  const track = JSON.parse(roller.dataset.track);
  const slider = roller.querySelector("input");
  const button = roller.querySelector("button");
  let frame = null;

  const show = (pitches) => {
    for (const part of roller.querySelectorAll(".part")) {
      const { slide, degrees, x, y } = JSON.parse(part.dataset.motion);
      const move = slide ? `translate(${slide * pitches})` : `rotate(${degrees * pitches} ${x} ${y})`;
      part.setAttribute("transform", move);
    }
    let touching = 0;
    roller.querySelectorAll(".contact").forEach((dot, index) => {
      const along = (pitches % 1) + index;
      dot.setAttribute("cx", track.start.x + along * track.step.x);
      dot.setAttribute("cy", track.start.y + along * track.step.y);
      dot.setAttribute("visibility", along < track.ratio ? "visible" : "hidden");
      touching += along < track.ratio;
    });
    const turn = (pitches * track.degrees).toFixed(2);
    const pairs = touching === 1 ? "1 pair" : `${touching} pairs`;
    roller.querySelector("output").textContent = `${turn}°, ${pairs} in contact`;
  };

  const pause = () => {
    cancelAnimationFrame(frame);
    frame = null;
    button.textContent = "Play";
  };

  // The picture repeats with every pitch, so the loop has no seam.
  const play = () => {
    const from = slider.valueAsNumber;
    let began;
    const step = (now) => {
      began ??= now;
      const pitches = (from + (now - began) / 1000 / SECONDS_A_PITCH) % slider.max;
      slider.value = pitches;
      show(pitches);
      frame = requestAnimationFrame(step);
    };
    frame = requestAnimationFrame(step);
    button.textContent = "Pause";
  };

  button.addEventListener("click", () => (frame === null ? play() : pause()));
  slider.addEventListener("input", () => {
    pause();
    show(slider.valueAsNumber);
  });
  show(slider.valueAsNumber);
}
