<?php
// PHP Smarty as a site runs it in production: compiled once, not checked for changes, with OPcache.
require __DIR__ . '/serve.php';

serve(function (string $folder, array $input): callable {
    require "$folder/libs/Smarty.class.php";
    $smarty = new Smarty\Smarty();
    $smarty->setTemplateDir($input['root'])->setCompileDir("{$input['root']}/compiled");
    $smarty->setEscapeHtml(true);
    $smarty->assign($input['data']);
    $smarty->fetch($input['entry']);
    $smarty->setCompileCheck(Smarty\Smarty::COMPILECHECK_OFF);
    return fn (): string => $smarty->fetch($input['entry']);
});
