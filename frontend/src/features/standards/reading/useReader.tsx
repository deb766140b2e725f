import { useRef, useState } from "react";
import { messageOf, notify, Problem, upload, type Schema } from "@/api";
import { openDialog, type ApiForm } from "@/kit";
import { label } from "@/vocabulary";
import type { CertificateValues } from "../certificate";
import { traitsOf, type StandardKind } from "../kinds";
import { alike, changesOf, overwritten, stated, valueAt, type Change, type Read } from "./changes";
import { t } from "./messages";
import { Review } from "./Review";

const MOST_BYTES = 10 * 1024 * 1024;
const NO_DCC = ["import-pdf-without-dcc", "import-pdf-damaged"];

interface Options {
  /** The kinds of standard to read for. */
  kinds: StandardKind[];
  standardId?: string;
  /** What else of the form a certificate fills. */
  more?: (read: Read) => Change[];
}

export type Reader = ReturnType<typeof useReader>;

const isPdf = async (file: File) => (await file.slice(0, 1024).text()).includes("%PDF-");

const lacksDcc = (pdf: File) =>
  upload("/imports/certificate-points/columns", pdf).then(
    () => false,
    (error) => error instanceof Problem && NO_DCC.includes(error.code),
  );

/** Fills a certificate's form from a file or from pasted text, after the user has seen it read. */
export function useReader<Values extends CertificateValues>(
  form: ApiForm<Values>,
  { kinds, standardId, more }: Options,
) {
  const [outcome, setOutcome] = useState<{ scan: File; why: string } | { read: Read } | null>(null);
  /** An artefact's values are read from a DCC alone. */
  const takesText = !traitsOf(kinds[0]!).certified;
  /** What reading has put in the form, each with what it replaced. */
  const filled = useRef<{ number: string | null; changes: (Change & { was: unknown })[] }>({
    number: null,
    changes: [],
  });
  const set = (path: string, value: unknown) => {
    form.edits.touch(form.getValues());
    form.setFieldValue(path, value as never);
  };
  // After the wrong certificate, nothing of it may stay behind under the right one's number.
  const takeBack = () => {
    for (const { path, value, was } of filled.current.changes.toReversed()) {
      if (alike(valueAt(form.getValues(), path), value)) set(path, was);
    }
    filled.current.changes = [];
  };
  const fill = (read: Read, changes: Change[]) => {
    const { number } = filled.current;
    if (number && read.number && read.number !== number) takeBack();
    filled.current.number = read.number ?? number;
    for (const change of changes) {
      filled.current.changes.push({ ...change, was: valueAt(form.getValues(), change.path) });
      set(change.path, change.value);
    }
    form.clearErrors();
    setOutcome({ read });
  };
  const onlyAttach = (scan: File, why = "") => {
    set("file", scan);
    setOutcome({ scan, why });
  };
  const review = (source: File | string, pdf: File | null, quantity?: StandardKind) => {
    const changes = (read: Read) => [
      ...(more?.(read) ?? []),
      ...changesOf(read, form.getValues()),
      ...stated("file", label("pdf"), pdf, (file: File) => file.name),
    ];
    const content = (close: () => void) => (
      <Review
        source={source}
        kinds={kinds}
        standardId={standardId}
        quantity={quantity}
        overwrites={(read) => overwritten(changes(read), form.getValues())}
        onUse={(read) => fill(read, changes(read))}
        onAttach={pdf && (() => onlyAttach(pdf))}
        close={close}
      />
    );
    openDialog(t("title"), content, 1100);
  };
  const readFile = async (chosen: File) => {
    if (chosen.size > MOST_BYTES) return notify(t("tooLarge"), "red");
    // A copy, so that what is attached is what was read even if the file is saved again.
    const content = await chosen.arrayBuffer().catch(() => null);
    if (!content) return notify(t("unreadable"), "red");
    const pdf = await isPdf(chosen);
    const file = new File([content], chosen.name, { type: pdf ? "application/pdf" : "" });
    if (!pdf || !(await lacksDcc(file))) return review(file, pdf ? file : null);
    if (!takesText) return onlyAttach(file, t("noDcc"));
    await upload<Schema<"CertificateText">>("/imports/certificate-text", file).then(
      ({ text }) => review(text, file),
      (error) => onlyAttach(file, messageOf(error)),
    );
  };
  return {
    outcome,
    takesText,
    readFile,
    readText: (text: string, quantity?: StandardKind) => review(text, null, quantity),
  };
}
