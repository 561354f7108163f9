/** Saving a picture or a video of the view. */
import { byId } from "../../widgets/dom.ts";
import { download, fileNameOf } from "../../widgets/download.ts";
import { showFault } from "../shell/notice.ts";
import type { Page } from "../shell/page.ts";

/** The run that is filmed. */
export interface Subject {
  name(): string;
  pause(): void;
  /** See `Shoot`. */
  advance(time: number): Promise<number>;
}

async function film({ viewer }: Page, subject: Subject, signal: AbortSignal): Promise<void> {
  const progress = byId("video-progress", HTMLProgressElement);
  const { renderVideo } = await import("./video.ts");
  const video = await renderVideo({
    viewer,
    from: await subject.advance(0),
    seconds: byId("video-seconds", HTMLInputElement).valueAsNumber,
    speed: Number(byId("video-speed", HTMLSelectElement).value),
    advance: (time) => subject.advance(time),
    signal,
    onProgress: (share) => (progress.value = share),
  });
  if (video) download(fileNameOf(subject.name(), video.extension), video.blob);
}

export function offerCapture(page: Page, subject: Subject): void {
  const { viewer } = page;
  byId("save-picture", HTMLButtonElement).addEventListener("click", () => {
    // The canvas holds its picture only until the task that drew it ends.
    viewer.stage.invalidate();
    viewer.draw();
    viewer.stage.renderer.domElement.toBlob((blob) => blob && download(fileNameOf(subject.name(), ".png"), blob));
  });

  const [dialog, start] = [byId("video", HTMLDialogElement), byId("video-start", HTMLButtonElement)];
  let cancel = new AbortController();
  byId("save-video", HTMLButtonElement).addEventListener("click", () => {
    subject.pause();
    byId("video-progress", HTMLProgressElement).value = 0;
    dialog.showModal();
  });
  dialog.addEventListener("close", () => cancel.abort());
  start.addEventListener("click", () => {
    if (!start.form?.reportValidity()) return;
    start.disabled = viewer.isHeld = true;
    cancel = new AbortController();
    film(page, subject, cancel.signal)
      .catch((error: unknown) => showFault("The video could not be made", error))
      .finally(() => {
        start.disabled = viewer.isHeld = false;
        dialog.close();
      });
  });
}
