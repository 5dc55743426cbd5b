<?php
// Zeta Components Template, which needs the Base component on the include path.

require __DIR__ . '/serve.php';
require 'ezc/Base/autoload.php';

function removeFolder(string $path): void
{
    foreach (glob("$path/*") as $entry) is_dir($entry) ? removeFolder($entry) : unlink($entry);
    rmdir($path);
}

serve(function (string $engine, array $input): callable {
    error_reporting(E_ALL & ~E_DEPRECATED);
    $classes = require "$engine/src/template_autoload.php";
    spl_autoload_register(function (string $class) use ($engine, $classes): void {
        if (isset($classes[$class])) require "$engine/src" . strstr($classes[$class], '/');
    });

    $folder = sys_get_temp_dir() . '/ninelives-bench-' . bin2hex(random_bytes(6));
    mkdir($folder);
    chdir($folder);
    register_shutdown_function('removeFolder', $folder);
    foreach ($input['files'] as $name => $text) file_put_contents("$folder/$name", $text);

    $configuration = new ezcTemplateConfiguration($folder, $folder, new ezcTemplateXhtmlContext());
    $configuration->checkModifiedTemplates = false;
    return function () use ($configuration, $input): string {
        $template = new ezcTemplate();
        foreach ($input['data'] as $name => $value) $template->send->$name = $value;
        return $template->process(array_key_first($input['files']), $configuration);
    };
});
