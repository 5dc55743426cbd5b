<?php
// TinyButStrong as an application uses it, but with the template already in memory.
require __DIR__ . '/serve.php';

serve(function (string $engine, array $input): callable {
    require "$engine/tbs_class.php";
    return function () use ($input): string {
        $tbs = new clsTinyButStrong();
        $tbs->ResetVarRef(false);
        $tbs->Source = $input['template'];
        $tbs->LoadTemplate(null);
        foreach ($input['data'] as $name => $value) {
            if (is_array($value)) $tbs->MergeBlock($name, $value);
            else $tbs->MergeField($name, $value);
        }
        $tbs->Show(TBS_NOTHING);
        return $tbs->Source;
    };
});
