const CHIME_HERTZ = [660, 880];
const NOTE_SECONDS = 0.14;

/** Sounds a chime at each new turn of the player's. With `notifies`, a page that they are not looking at also shows a notification. */
export function setUpAlert(notifies: boolean): void {
  const turn = (): string | undefined => document.getElementById("table")?.dataset.turn;
  let told = turn();
  let audio: AudioContext | undefined;
  let notification: Notification | undefined;
  document.addEventListener("table:shown", () => {
    if (turn() === told) return;
    told = turn();
    notification?.close();
    if (told === undefined) return;
    audio ??= new AudioContext();
    // A browser keeps a page silent until it has been touched, and notes queued till then would all sound at once.
    void audio.resume();
    if (navigator.userActivation?.hasBeenActive !== false) chime(audio);
    if (notifies && !document.hasFocus()) notification = notify();
  });
}

/** A browser asks for leave to notify only in answer to something that the person does. */
export function askToNotifyWhenChosen(): void {
  document.addEventListener("change", ({ target }) => {
    if (target instanceof HTMLSelectElement && target.value === "notification" && "Notification" in window)
      void Notification.requestPermission();
  });
}

function chime(audio: AudioContext): void {
  for (const [index, frequency] of CHIME_HERTZ.entries()) {
    const start = audio.currentTime + index * NOTE_SECONDS;
    const [note, volume] = [new OscillatorNode(audio, { frequency }), new GainNode(audio, { gain: 0 })];
    volume.gain.setValueAtTime(0.2, start).exponentialRampToValueAtTime(0.001, start + 2 * NOTE_SECONDS);
    note.connect(volume).connect(audio.destination);
    note.start(start);
    note.stop(start + 2 * NOTE_SECONDS);
  }
}

function notify(): Notification | undefined {
  try {
    const notification = new Notification("Your turn", {
      body: document.querySelector("h1")?.textContent ?? "",
      tag: location.pathname,
    });
    notification.onclick = () => window.focus();
    return notification;
  } catch {
    // Phones allow notifications only from a service worker.
    return undefined;
  }
}
