import { useEffect } from "react";
import { createStore, useStore } from "@/lib/store";

const NOTES_HZ = [784, 988, 1319];
const NOTE_GAP_SECONDS = 0.16;
const RING_SECONDS = 0.7;
const BUZZ_MS = [200, 100, 200];

let audio: AudioContext | undefined;
const allowed = createStore(false);

function wakeAudio(): void {
  const context = (audio ??= new AudioContext());
  context.onstatechange = () => allowed.set(context.state === "running");
  allowed.set(context.state === "running");
  void context.resume();
}

/** Whether `chime` will be heard. Browsers keep a page silent until it has been touched, so every touch asks again. */
export function useChimeAllowed(): boolean {
  useEffect(() => {
    if (navigator.userActivation?.hasBeenActive) wakeAudio();
    document.addEventListener("click", wakeAudio, { capture: true });
    return () => document.removeEventListener("click", wakeAudio, { capture: true });
  }, []);
  return useStore(allowed);
}

/** Three rising notes, high enough to carry over a kitchen or a street, and a buzz where the device can. */
export function chime(): void {
  if ("vibrate" in navigator && navigator.userActivation?.hasBeenActive) navigator.vibrate(BUZZ_MS);
  if (audio?.state !== "running") return;
  for (const [index, frequency] of NOTES_HZ.entries()) {
    const start = audio.currentTime + index * NOTE_GAP_SECONDS;
    const note = new OscillatorNode(audio, { type: "triangle", frequency });
    const volume = new GainNode(audio);
    volume.gain.setValueAtTime(0.4, start).exponentialRampToValueAtTime(0.001, start + RING_SECONDS);
    note.connect(volume).connect(audio.destination);
    note.start(start);
    note.stop(start + RING_SECONDS);
  }
}
