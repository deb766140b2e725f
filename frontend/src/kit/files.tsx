import { Button, type ButtonProps } from "@mantine/core";
import { useMutation, useQuery } from "@tanstack/react-query";
import { Download } from "lucide-react";
import { useCallback } from "react";
import { download, fetchFile, notifyError, type FileRequest } from "@/api";
import { catalogue } from "@/i18n";
import { Empty, Loaded } from "./states";

const t = catalogue({
  noViewer: {
    en: "This browser does not show PDFs in the page.",
    pt: "Este navegador não mostra PDFs na página.",
  },
  download: { en: "Download the PDF", pt: "Baixar o PDF", ptPT: "Transferir o PDF" },
});

export function DownloadButton(props: { path: string } & FileRequest & ButtonProps) {
  const { path, query, body, ...button } = props;
  const saving = useMutation({
    mutationFn: () => download(path, { query, body }),
    onError: notifyError,
  });
  return (
    <Button
      variant="default"
      leftSection={<Download size={15} />}
      loading={saving.isPending}
      onClick={() => saving.mutate()}
      {...button}
    />
  );
}

function Frame({ file, title }: { file: File; title: string }) {
  const show = useCallback(
    (frame: HTMLIFrameElement) => {
      const url = URL.createObjectURL(file);
      frame.src = `${url}#navpanes=0&view=FitH`;
      return () => URL.revokeObjectURL(url);
    },
    [file],
  );
  return <iframe ref={show} title={title} style={{ border: 0, width: "100%", height: "78vh" }} />;
}

/** Shows a PDF of the API. Change `version` to have it fetched again. */
export function PdfView(props: { path: string; title: string; version?: number | string }) {
  const { path, title, version } = props;
  const file = useQuery({
    queryKey: ["pdf", path, version],
    queryFn: () => fetchFile(path),
    enabled: navigator.pdfViewerEnabled,
    staleTime: "static",
    gcTime: 0,
  });
  if (!navigator.pdfViewerEnabled) {
    const button = <DownloadButton path={path}>{t("download")}</DownloadButton>;
    return <Empty action={button}>{t("noViewer")}</Empty>;
  }
  return <Loaded query={file}>{(pdf) => <Frame file={pdf} title={title} />}</Loaded>;
}
