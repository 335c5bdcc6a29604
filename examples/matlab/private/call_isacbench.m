function [status, output] = call_isacbench(command, experiment, options, show)
%CALL_ISACBENCH Runs a command on an experiment with name-value options, and returns all that it printed.
%   Bad input is an error.

flags = option_words(options);
if isstruct(experiment)
    % Relative paths in an experiment start from its file's folder.
    [~, stem] = fileparts(tempname);
    name = fullfile(pwd, ['.isacbench-' stem '.yaml']);
    cleanup = onCleanup(@() remove_file(name));
    write_text(name, experiment_text(experiment));
else
    name = char(experiment);
end
line = [strjoin(cellfun(@quoted, [{launcher(), command}, flags, {'--', name}], 'UniformOutput', false), ' ') ' 2>&1'];
if ~show
    [status, output] = system(line);
elseif exist('OCTAVE_VERSION', 'builtin') && ~ispc
    [status, output] = echo_in_octave(line);
else
    [status, output] = system(line, '-echo');
end
if status == 127
    error('isacbench:notFound', '%s\nSet the variable ISACBENCH to the launcher, bin/isacbench', strtrim(output));
elseif status == 2
    if isstruct(experiment)
        output = regexprep(output, [regexptranslate('escape', name) '(:[0-9]+)*'], 'the experiment');
    end
    error('isacbench:badInput', '%s', strtrim(output));
end
end

function words = option_words(options)
if mod(numel(options), 2)
    error('isacbench:badInput', 'options come in pairs of a name and a value, as in ''out'', ''results/mine''');
end
words = {};
for i = 1:2:numel(options)
    flag = ['--' strrep(char(options{i}), '_', '-')];
    value = options{i + 1};
    if islogical(value)
        words = [words, repmat({flag}, 1, double(value))]; %#ok<AGROW>
    elseif isnumeric(value)
        words{end + 1} = sprintf('%s=%.17g', flag, value); %#ok<AGROW>
    else
        words = [words, cellfun(@(text) [flag '=' text], reshape(cellstr(value), 1, []), 'UniformOutput', false)]; %#ok<AGROW>
    end
end
end

function name = launcher()
name = getenv('ISACBENCH');
home = fileparts(fileparts(fileparts(fileparts(mfilename('fullpath')))));
suffix = repmat('.cmd', 1, double(ispc));
% In the release archive, in a checkout, and on the PATH.
for candidate = {fullfile(home, 'bin', ['isacbench' suffix]), fullfile(home, ['isacbench' suffix])}
    if isempty(name) && isfile(candidate{1})
        name = candidate{1};
    end
end
if isempty(name)
    name = 'isacbench';
end
end

function word = quoted(word)
if ~ispc
    word = ['''' strrep(word, '''', '''\''''') ''''];
elseif any(ismember(word, '"%'))
    error('isacbench:badInput', 'Windows cannot pass on " or %% in %s; use a name without them', word);
else
    word = ['"' word '"'];
end
end

function write_text(name, text)
file = fopen(name, 'w', 'n', 'UTF-8');
if file < 0
    error('isacbench:badInput', 'cannot write in %s; change to another folder, or give a YAML file', pwd);
end
fprintf(file, '%s\n', text);
fclose(file);
end

function [status, output] = echo_in_octave(line)
% Octave's system shows the output or returns it, and its pclose gives no status.
pipe = popen([line '; echo "status $?"'], 'r');
cleanup = onCleanup(@() pclose(pipe));
output = '';
last = '';
next = fgets(pipe);
while ischar(next)
    if ~strncmp(next, 'status ', 7)
        fprintf('%s', next);
        fflush(stdout);
    end
    output = [output last]; %#ok<AGROW>
    last = next;
    next = fgets(pipe);
end
status = sscanf(last, 'status %d');
end
