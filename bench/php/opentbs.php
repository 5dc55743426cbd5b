<?php
// OpenTBS for bench/suites/office.ts. It has no compiled form, so each document loads the template.

require __DIR__ . '/serve.php';

serve(function (string $engine, array $input): callable {
    require "$engine/demo/tbs_class.php";
    require "$engine/tbs_plugin_opentbs.php";
    $tbs = new clsTinyButStrong();
    $tbs->PlugIn(TBS_INSTALL, OPENTBS_PLUGIN);
    return function () use ($tbs, $input): string {
        foreach ($input['documents'] as $data) {
            $tbs->LoadTemplate($input['template'], OPENTBS_ALREADY_UTF8);
            if (str_ends_with($input['template'], '.xlsx')) $tbs->PlugIn(OPENTBS_RELATIVE_CELLS, true, OPENTBS_ALL);
            foreach ($data as $name => $value) {
                if (array_is_list($value)) $tbs->MergeBlock($name, $value);
                else $tbs->MergeField($name, $value);
            }
            $tbs->Show(OPENTBS_STRING);
        }
        return $tbs->Source;
    };
});
