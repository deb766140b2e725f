import {
  ActionIcon,
  Autocomplete,
  Button,
  CloseButton,
  FileButton,
  Group,
  TextInput,
} from "@mantine/core";
import { Camera, CopyPlus } from "lucide-react";
import type { Language } from "@/i18n";
import { DataTable, Detail, hint } from "@/kit";
import { describeItem, label } from "@/vocabulary";
import { openCopies } from "../instruments/Copies";
import type { Box, Packed } from "./box";
import { t } from "./receivingMessages";

export const PICTURES = "image/jpeg,image/png,image/webp";

/** Offered, never filled in. It is printed, so it is in the certificates' language. */
const SOUND: Record<Language, string> = {
  en: "No visible damage",
  "pt-BR": "Sem danos visíveis",
  "pt-PT": "Sem danos visíveis",
};

function Tools({ box, item }: { box: Box; item: Packed }) {
  const { id, instrument, photos } = item;
  const name = instrument.identification;
  return (
    <Group gap={4} wrap="nowrap" justify="end">
      <FileButton
        accept={PICTURES}
        multiple
        onChange={(more) => box.change(id, { photos: [...photos, ...more] })}
      >
        {(props) => (
          <Button
            {...props}
            variant="subtle"
            size="compact-sm"
            aria-label={t("photoOf", { name })}
            title={t("photoOf", { name })}
          >
            <Camera size={16} />
            {photos.length > 0 && `\u00a0${photos.length}`}
          </Button>
        )}
      </FileButton>
      <ActionIcon
        variant="subtle"
        aria-label={t("likeThis", { name })}
        title={t("likeThis", { name })}
        onClick={() => openCopies(instrument, box.addAll)}
      >
        <CopyPlus size={16} />
      </ActionIcon>
      <CloseButton
        aria-label={t("remove", { name })}
        onClick={() => box.set({ items: box.items.filter((one) => one.id !== id) })}
      />
    </Group>
  );
}

/** What has been listed so far, each with its condition. */
export function BoxItems({ box, language }: { box: Box; language: Language }) {
  if (!box.items.length) return null;
  return (
    <>
      <DataTable
        rows={box.items}
        columns={[
          { header: "#", width: 36, cell: (_, index) => box.present.length + index + 1 },
          {
            header: label("identification"),
            cell: ({ instrument }) => (
              <>
                {instrument.identification}
                <Detail>{describeItem(instrument)}</Detail>
              </>
            ),
          },
          {
            header: t("condition"),
            width: "45%",
            cell: ({ id, instrument, condition }) => (
              <TextInput
                size="xs"
                miw={130}
                maxLength={300}
                aria-label={t("conditionOf", { name: instrument.identification })}
                placeholder={box.condition}
                value={condition}
                onChange={({ target }) => box.change(id, { condition: target.value })}
                // Enter would open the order with the box half listed.
                onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
              />
            ),
          },
          { cell: (item) => <Tools box={box} item={item} /> },
        ]}
      />
      <Autocomplete
        label={t("conditionAll")}
        {...hint(t("conditionAllHelp"))}
        maw={480}
        maxLength={300}
        data={[SOUND[language]]}
        value={box.condition}
        onChange={(condition) => box.set({ condition })}
      />
    </>
  );
}
