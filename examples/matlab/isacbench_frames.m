function [frames, truths] = isacbench_frames(experiment, count, varargin)
%ISACBENCH_FRAMES Draws training frames of an experiment, which is a struct or the name of a YAML file.
%   [frames, truths] = isacbench_frames(struct('scenario', struct('snr_db', 5)), 100)
%
%   Both are struct arrays, with the fields of a frame file and a truth file. No frame is one that isacbench_run tests
%   on. 'first', 101 continues after the first 100. Other name-value pairs are the options of
%   `isacbench simulate --training`. See docs/reference/matlab.md.

for i = find(strcmp(varargin(1:2:end), 'first')) * 2
    if ~isnumeric(varargin{i}) || ~isscalar(varargin{i}) || varargin{i} < 1
        error('isacbench:badInput', 'first counts from 1');
    end
    varargin{i} = varargin{i} - 1;
end
if isstruct(experiment) && isfield(experiment, 'estimators')
    experiment = rmfield(experiment, 'estimators');
end
name = [tempname '.mat'];
cleanup = onCleanup(@() remove_file(name));
[status, output] = call_isacbench('simulate', experiment, [{'training', count, 'out', name}, varargin], false);
if status ~= 0
    error('isacbench:failed', '%s', strtrim(output));
end
for line = regexp(output, '(?<=isacbench: warning: )[^\r\n]*', 'match')
    warning('isacbench:warning', '%s', line{1});
end

arrays = rmfield(load(name), 'format_version');
of_truth = {'channel', 'channel_by_symbol', 'data', 'transport_blocks', 'transport_block_bits', 'scatterers', ...
    'user_positions', 'time_offsets', 'noise_variance', 'snr_db', 'point'};
frames = repmat(struct(), count, 1);
truths = frames;
for field = fieldnames(arrays)'
    values = arrayfun(@(i) one_frame(arrays.(field{1}), field{1}, i), 1:count, 'UniformOutput', false);
    if ismember(field{1}, of_truth)
        [truths.(field{1})] = values{:};
    else
        [frames.(field{1})] = values{:};
    end
end
end

function value = one_frame(stack, name, index)
if ischar(stack)
    value = stack;
    return
end
shape = size(stack);
value = double(stack(min(index, shape(1)), :));
if ~ismember(name, {'array_shape', 'user_position_std', 'time_offsets', 'transport_block_bits'})
    value = reshape(value, [shape(2:end), 1]);
end
if strcmp(name, 'scatterers')
    value = value(~isnan(value(:, 1)), :);
elseif strcmp(name, 'point')
    value = value + 1;
end
end
