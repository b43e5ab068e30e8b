import { useEffect } from "react";
import { createStore, useStore } from "@/lib/store";

const NOTES_HZ = [784, 988, 1319];
const NOTE_GAP_SECONDS = 0.16;
const RING_SECONDS = 0.7;
const VIBRATION_MS = [200, 100, 200];

let audio: AudioContext | undefined;
const allowed = createStore(false);

function resumeAudio(): void {
  // On iOS, Web Audio is muted by the silent switch unless the session is for playback.
  const { audioSession } = navigator as { audioSession?: { type: string } };
  if (audioSession) audioSession.type = "playback";
  const context = (audio ??= new AudioContext());
  context.onstatechange = () => allowed.set(context.state === "running");
  allowed.set(context.state === "running");
  void context.resume();
}

/** Whether `chime` can play. Browsers block audio until a user gesture, so every click tries to resume it. */
export function useChimeAllowed(): boolean {
  useEffect(() => {
    if (navigator.userActivation?.hasBeenActive) resumeAudio();
    document.addEventListener("click", resumeAudio, { capture: true });
    return () => document.removeEventListener("click", resumeAudio, { capture: true });
  }, []);
  return useStore(allowed);
}

/** Plays three high notes, audible in a kitchen or a street, and vibrates where supported. */
export function chime(): void {
  if ("vibrate" in navigator && navigator.userActivation?.hasBeenActive) navigator.vibrate(VIBRATION_MS);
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
