import {
  Alert,
  Button,
  Center,
  FileButton,
  Group,
  Image,
  SimpleGrid,
  Stack,
  Text,
} from "@mantine/core";
import { api, apiUrl, call, can, upload, useAction, useGet } from "@/api";
import { common, LANGUAGES } from "@/i18n";
import { Facts, Loaded, openDialog, Page, Section, UrlTabs } from "@/kit";
import { countryName, label } from "@/vocabulary";
import { historyTab } from "../audit/History";
import { operationsTabs } from "../operations/settingsTabs";
import { IssuingForm, LaboratoryForm, type Laboratory } from "./LaboratoryForm";
import { t } from "./messages";
import { SigningKeys, SigningNotice } from "./SigningKeys";

function Picture({
  field,
  sha256,
}: {
  field: "logo" | "accreditation_symbol";
  sha256: string | null;
}) {
  const name = field === "logo" ? "logo" : "accreditation-symbol";
  const path = `/laboratory/images/${name}`;
  const store = useAction((file: File) => upload(path, file, { method: "PUT" }));
  const remove = useAction(() =>
    call(api.DELETE("/laboratory/images/{name}", { params: { path: { name } } })),
  );
  return (
    <Group gap="sm" wrap="nowrap" role="group" aria-label={label(field)}>
      <Center
        bg={sha256 ? "var(--paper)" : undefined}
        w={150}
        h={76}
        p={6}
        bd="1px solid var(--rule)"
        bdrs="sm"
        flex="none"
      >
        {sha256 ? (
          <Image src={apiUrl(path, { v: sha256 })} alt={label(field)} fit="contain" h="100%" />
        ) : (
          <Text size="xs" c="dimmed">
            {t("noImage")}
          </Text>
        )}
      </Center>
      <Stack gap={6}>
        <Text size="sm">{label(field)}</Text>
        {can("administer") && (
          <Group gap="xs">
            <FileButton
              key={store.submittedAt}
              accept="image/png,image/jpeg,image/webp"
              onChange={(file) => file && store.mutate(file)}
            >
              {(props) => (
                <Button {...props} size="xs" variant="default" loading={store.isPending}>
                  {t("upload")}
                </Button>
              )}
            </FileButton>
            {sha256 && (
              <Button
                size="compact-xs"
                variant="subtle"
                color="red"
                onClick={() => remove.mutate()}
              >
                {common("remove")}
              </Button>
            )}
          </Group>
        )}
      </Stack>
    </Group>
  );
}

function General({ laboratory }: { laboratory: Laboratory }) {
  const edit = (title: string, Editing: typeof LaboratoryForm) =>
    can("administer") && (
      <Button
        size="xs"
        variant="default"
        aria-label={`${common("edit")}: ${title}`}
        onClick={() =>
          openDialog(
            title,
            (close) => <Editing laboratory={laboratory} onDone={close} onCancel={close} />,
            780,
          )
        }
      >
        {common("edit")}
      </Button>
    );
  const stated = [
    "name",
    "address",
    "tax_id",
    "email",
    "phone",
    "accreditation_body",
    "accreditation_number",
    "time_zone",
  ] as const;
  return (
    <>
      <SigningNotice onlyUnsigned />
      {laboratory.address_is_local && !laboratory.example && (
        <Alert color="yellow" role="note">
          {t("addressLocal", { url: laboratory.address_in_use })}
        </Alert>
      )}
      <Section
        title={t("laboratory")}
        description={t("laboratoryHelp")}
        actions={edit(t("laboratory"), LaboratoryForm)}
      >
        <Facts
          items={[
            ...stated.map((name): [string, string | null] => [label(name), laboratory[name]]),
            [label("public_url"), laboratory.address_in_use],
            [label("country"), countryName(laboratory.country)],
            [t("certificateLanguage"), LANGUAGES[laboratory.language]],
          ]}
        />
      </Section>
      <Section title={t("issuing")} actions={edit(t("issuing"), IssuingForm)}>
        <Facts
          items={[
            [label("number_format"), laboratory.number_format],
            [t("nextNumber"), laboratory.next_number],
            [t("selfApproval"), t(laboratory.allow_self_approval ? "allowed" : "notAllowed")],
          ]}
        />
      </Section>
      <Section title={t("images")} description={t("imagesHelp")}>
        <SimpleGrid cols={{ base: 1, sm: 2 }}>
          <Picture field="logo" sha256={laboratory.logo} />
          <Picture field="accreditation_symbol" sha256={laboratory.accreditation_symbol} />
        </SimpleGrid>
      </Section>
    </>
  );
}

export default function SettingsPage() {
  const laboratory = useGet("/laboratory");
  return (
    <Page title={t("title")}>
      <Loaded query={laboratory}>
        {(data) => (
          <UrlTabs
            tabs={[
              {
                value: "laboratory",
                label: t("laboratory"),
                content: <General laboratory={data} />,
              },
              { value: "signing", label: t("signing"), content: <SigningKeys /> },
              ...operationsTabs(),
              historyTab(data.id),
            ]}
          />
        )}
      </Loaded>
    </Page>
  );
}
