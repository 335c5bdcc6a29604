function remove_file(name)
%REMOVE_FILE Deletes a file if it is there.
if ~isfile(name)
    return
elseif exist('OCTAVE_VERSION', 'builtin')
    % Octave's delete would read brackets in a folder's name as a pattern.
    unlink(name);
else
    delete(name);
end
end
