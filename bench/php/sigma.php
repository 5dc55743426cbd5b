<?php
// PEAR's HTML_Template_Sigma with its cache of prepared templates. The input has `root` and `data`.

require __DIR__ . '/serve.php';

serve(function (string $folder, array $input): callable {
    require_once 'PEAR.php';
    require_once "$folder/HTML/Template/Sigma.php";
    ['root' => $root, 'data' => $data] = $input;
    $rows = $data['rows'] ?? [];
    unset($data['rows']);
    return function () use ($root, $rows, $data): string {
        $page = new HTML_Template_Sigma($root, "$root/prepared");
        $page->setOption('trim_on_save', false);
        $page->setOption('charset', 'utf-8');
        $page->loadTemplateFile('page.html');
        foreach ($rows as $row) {
            $page->setVariable($row);
            $page->parse('rows');
        }
        $page->setVariable($data);
        return $page->get();
    };
});
