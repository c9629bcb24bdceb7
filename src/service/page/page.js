// The page on which a file is dropped, checked, shown and converted.

const WORDS = {
  en: {
    drop: "Drop an XTF, IFC or LandXML file here, or choose one", promise: "The file is not stored.",
    ifc: "Download as IFC", xtf: "Download as XTF", working: "Reading…", axes: "axes", designs: "alignments", events: "events",
    errors: "It has errors, and cannot be converted.", unreachable: "The service does not answer.",
    lost: "Not all of it has a place in this format; an XTF holds axes only.",
  },
  de: {
    drop: "XTF-, IFC- oder LandXML-Datei hier ablegen oder auswählen", promise: "Die Datei wird nicht gespeichert. Meldungen und Ansicht sind auf Englisch.",
    ifc: "Als IFC herunterladen", xtf: "Als XTF herunterladen", working: "Wird gelesen …", axes: "Achsen", designs: "Trassen", events: "Ereignisse",
    errors: "Sie enthält Fehler und lässt sich nicht umwandeln.", unreachable: "Der Dienst antwortet nicht.",
    lost: "Nicht alles hat in diesem Format Platz; ein XTF enthält nur Achsen.",
  },
  fr: {
    drop: "Déposez ici un fichier XTF, IFC ou LandXML, ou choisissez-en un", promise: "Le fichier n’est pas conservé. Les messages et la vue sont en anglais.",
    ifc: "Télécharger en IFC", xtf: "Télécharger en XTF", working: "Lecture…", axes: "axes", designs: "tracés", events: "événements",
    errors: "Il contient des erreurs et ne peut pas être converti.", unreachable: "Le service ne répond pas.",
    lost: "Tout n’a pas sa place dans ce format ; un XTF ne contient que des axes.",
  },
};

/** @typedef {keyof typeof WORDS.en} Word */
/** @typedef {{ severity: string, code: string, message: string, file?: string, line?: number, object?: string, help?: string }} Finding */
/** @typedef {{ findings: Finding[], axes?: number, designs?: number, events?: number, length?: number }} Report */

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement & HTMLInputElement & HTMLIFrameElement} */ (document.getElementById(id));

/** @type {{ file: File | null, report: Report, note: Word | null }} */
const state = { file: null, report: { findings: [] }, note: null };

function render() {
  const language = /** @type {keyof typeof WORDS} */ (byId("language").value);
  const [words, { file, report, note }] = [WORDS[language], state];
  document.documentElement.lang = language;
  document.querySelectorAll("[data-word]").forEach((node) => (node.textContent = words[/** @type {Word} */ (node.getAttribute("data-word"))]));
  const counts = /** @type {const} */ (["axes", "designs", "events"]).filter((kind) => report[kind]).map((kind) => `${report[kind]} ${words[kind]}`);
  const summary = report.length ? `${[...counts, `${(report.length / 1000).toFixed(3)} km`].join(", ")}. ` : "";
  byId("status").textContent = file ? `${file.name}: ${summary}${note ? words[note] : ""}` : "";
  [byId("ifc").hidden, byId("xtf").hidden] = [!report.length, !report.axes];
  byId("ifc").disabled = byId("xtf").disabled = note === "errors" || note === "working";
  byId("findings").replaceChildren(...report.findings.map(listed));
}

/** @param {Finding} finding */
function listed({ severity, code, message, line, object, help }) {
  const [item, details] = [document.createElement("li"), document.createElement("small")];
  details.textContent = [line && `line ${line}`, object, help].filter(Boolean).join("; ");
  item.className = severity;
  item.append(`${severity} ${code}: ${message}`, details);
  return item;
}

/**
 * Sends the file. An answer that comes after another file was chosen is dropped.
 * @param {string} route @param {(answer: Response) => Promise<Word | null>} take gives the note to show
 */
async function send(route, take) {
  const { file } = state;
  state.note = "working";
  render();
  const answer = await fetch(`api/v1/${route}`, { method: "POST", body: file }).catch(() => null);
  if (file !== state.file) return;
  if (answer?.ok) state.note = await take(answer);
  else {
    state.report = { ...state.report, findings: (await answer?.json().catch(() => null))?.findings ?? [] };
    state.note = answer?.status === 422 ? "errors" : state.report.findings.length > 0 ? null : "unreachable";
  }
  render();
}

/** @param {File | undefined} file */
async function open(file) {
  if (!file) return;
  Object.assign(state, { file, report: { findings: [] } });
  byId("view").hidden = true;
  const name = `name=${encodeURIComponent(file.name)}`;
  const verdict = () => (state.report.findings.some(({ severity }) => severity === "error") ? "errors" : null);
  await send(`check?${name}`, async (answer) => {
    state.report = await answer.json();
    return verdict();
  });
  if (file !== state.file || !state.report.length) return;
  await send(`view?${name}`, async (answer) => {
    Object.assign(byId("view"), { hidden: false, srcdoc: await answer.text() });
    return verdict();
  });
}

/** @param {string} ending */
function download(ending) {
  return send(`convert?to=${ending}`, async (answer) => {
    const href = URL.createObjectURL(await answer.blob());
    Object.assign(document.createElement("a"), { href, download: `${state.file?.name.replace(/\.[^.]*$/, "")}.${ending}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    return answer.headers.get("achsband-warnings")?.includes("not_carried") ? "lost" : null;
  });
}

byId("language").value = navigator.languages.map((tag) => tag.slice(0, 2)).find((tag) => tag in WORDS) ?? "en";
byId("language").addEventListener("change", render);
byId("file").addEventListener("change", () => open(byId("file").files?.[0]));
["ifc", "xtf"].forEach((ending) => byId(ending).addEventListener("click", () => download(ending)));
for (const kind of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
  document.addEventListener(kind, (event) => {
    event.preventDefault();
    byId("drop").classList.toggle("over", kind === "dragover");
    if (kind === "drop") open(event.dataTransfer?.files[0]);
  });
}
render();
